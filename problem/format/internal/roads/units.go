package roads

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"example.com/arclab/internal/suggest"
	"example.com/arclab/problem"
)

// Unit is a unit of lengths or coordinates.
type Unit string

// The units. Mercator is the metre of web maps, which is true only at the equator.
const (
	Km       Unit = "km"
	Metre    Unit = "m"
	Mile     Unit = "mi"
	Foot     Unit = "ft"
	Degree   Unit = "degrees"
	Mercator Unit = "mercator"
)

var unitWords = map[string]Unit{
	"km": Km, "kms": Km, "kilometers": Km, "kilometres": Km, "kilometer": Km, "kilometre": Km,
	"m": Metre, "meters": Metre, "metres": Metre, "meter": Metre, "metre": Metre,
	"mi": Mile, "miles": Mile, "mile": Mile, "ft": Foot, "feet": Foot, "deg": Degree, "degrees": Degree,
}

// ParseUnit reads one of the valid units, short or in full.
func ParseUnit(text string, valid ...Unit) (Unit, error) {
	if unit := cmp.Or(unitWords[squash(text)], Unit(squash(text))); slices.Contains(valid, unit) {
		return unit, nil
	}
	var names []string
	for _, unit := range valid {
		names = append(names, string(unit))
	}
	return "", errors.New(suggest.Unknown("unit", text, names))
}

func (u Unit) km() float64 {
	switch u {
	case Metre, Mercator:
		return 0.001
	case Mile:
		return 1.609344
	case Foot:
		return 0.0003048
	default:
		return 1
	}
}

const (
	// longestUsualRoad is the median, in km, from which bare numbers are more likely metres:
	// at the thesis's speeds no vehicle could serve such a road and return.
	longestUsualRoad = 50
	// A road is rarely shorter than its course on the map, or much longer.
	leastDetour, mostDetour = 0.9, 2
	unitSample              = 1000
)

// settleUnits fills in the units that the file does not state: from the options, from
// a comparison of lengths with coordinates, or as km where nothing speaks against that.
func (n *Network) settleUnits(options Options) error {
	if stated, set := n.LengthUnit, options.LengthUnit; stated != "" && set != "" && stated != set {
		return &problem.InputError{Place: "setting length_unit", Cause: "it contradicts the heading " + n.Columns[Length].Heading}
	}
	n.Coordinates, n.LengthUnit = cmp.Or(options.Coordinates, n.Coordinates), cmp.Or(options.LengthUnit, n.LengthUnit)
	sample := n.sample(func(road Road) bool { return road.HasLength && road.Length > 0 })
	lengthsOpen := n.LengthUnit == "" && len(sample) > 0
	coordinatesOpen := n.Coordinates == "" && len(n.sample(n.isPlaced)) > 0
	if lengthsOpen && n.Columns.Has(OSMID, Key) {
		n.LengthUnit = Metre // as OSMnx writes it
	}
	n.compareUnits()
	if n.LengthUnit == "" && lengthsOpen {
		if typical := median(sample, func(road Road) float64 { return road.Length }); typical >= longestUsualRoad {
			return n.Fault(sample[0], "%q has no unit, and a typical road of %g is too long to take km for granted; "+
				"name it length_m or length_km, or use --set length_unit=m", n.Columns[Length].Heading, typical)
		}
	}
	if n.Coordinates == "" && coordinatesOpen {
		if err := n.assumeCoordinates(len(sample) > 0); err != nil {
			return err
		}
	}
	n.Coordinates, n.LengthUnit = cmp.Or(n.Coordinates, Km), cmp.Or(n.LengthUnit, Km)
	if lengthsOpen {
		n.Note("%q has no unit and is read as %s (setting length_unit)", n.Columns[Length].Heading, n.LengthUnit)
	}
	if coordinatesOpen {
		n.Note("the coordinates have no unit and are read as %s (setting coordinates)", n.Coordinates)
	}
	return nil
}

func (n *Network) isPlaced(road Road) bool { return measure(n.course(road), Km) > 0 }

// sample returns some of the roads that qualify, evenly spread over the file.
func (n *Network) sample(qualifies func(Road) bool) []Road {
	var sample []Road
	next := 0
	for i, road := range n.Roads {
		if i >= next && qualifies(road) {
			sample, next = append(sample, road), i+len(n.Roads)/unitSample
		}
	}
	return sample
}

func median(sample []Road, value func(Road) float64) float64 {
	values := make([]float64, len(sample))
	for i, road := range sample {
		values[i] = value(road)
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// compareUnits takes the first units under which the lengths agree with the coordinates.
func (n *Network) compareUnits() {
	sample := n.sample(func(road Road) bool { return road.HasLength && road.Length > 0 && n.isPlaced(road) })
	if len(sample) == 0 {
		return
	}
	for _, units := range [][2]Unit{
		{Km, Km}, {Metre, Metre}, {Metre, Km}, {Km, Metre}, {Degree, Km}, {Degree, Metre}, {Degree, Mile}, {Degree, Foot},
		{Mercator, Km}, {Mercator, Metre},
	} {
		coordinates, length := cmp.Or(n.Coordinates, units[0]), cmp.Or(n.LengthUnit, units[1])
		if coordinates != units[0] && n.LengthUnit == "" || coordinates == Degree && !n.fitsDegrees() || coordinates == Mercator && n.Coordinates == "" {
			continue
		}
		ratio := median(sample, func(road Road) float64 { return road.Length * length.km() / measure(n.course(road), coordinates) })
		guessed := n.LengthUnit == "" && median(sample, func(road Road) float64 { return road.Length * length.km() }) >= longestUsualRoad
		if ratio >= leastDetour && ratio <= mostDetour && !guessed {
			if n.Coordinates == "" && n.LengthUnit == "" && coordinates == Metre && length == Metre {
				return // the two agree, but as well in feet or km
			}
			n.Coordinates, n.LengthUnit = coordinates, length
			return
		}
	}
}

// assumeCoordinates refuses to measure roads by coordinates that may well not be km.
func (n *Network) assumeCoordinates(hasLengths bool) error {
	low, high := n.bounds()
	span := max(high.X-low.X, high.Y-low.Y)
	sample := n.sample(n.isPlaced)
	var likely Unit
	switch {
	case n.fitsDegrees() && span < 2 && max(math.Abs(low.X), math.Abs(low.Y)) > 2*span:
		likely = Degree
	case median(sample, func(road Road) float64 { return measure(n.course(road), Km) }) >= longestUsualRoad:
		likely = Metre
	}
	if likely != "" && !hasLengths {
		return n.Fault(sample[0], "the coordinates have no unit and look like %s rather than km; "+
			"say which with --set coordinates=%s (or km, m, ft)", likely, likely)
	}
	n.Coordinates = likely
	return nil
}
