package roads

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/arclab/problem"
)

// truths holds yes and no as programs and the spreadsheets of several languages write them.
var truths = func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq("1 1.0 1,0 true yes y x ja wahr waar oui vrai si sí sì sim verdadero verdadeiro vero") {
		words[word] = true
	}
	for word := range strings.FieldsSeq("0 0.0 0,0 false no n nein falsch nee onwaar non faux não falso") {
		words[word] = false
	}
	return words
}()

// ParseTruth reads yes or no. Empty text is no.
func ParseTruth(text string) (bool, error) {
	truth, known := truths[strings.ToLower(text)]
	if !known && text != "" {
		return false, fmt.Errorf("%.40q is neither yes nor no (true or false, 1 or 0)", text)
	}
	return truth, nil
}

// Direction says which way traffic may go, seen from a road's first point.
type Direction int

// The directions.
const (
	BothWays Direction = iota
	Forward
	Backward
)

// ParseDirection reads a oneway value. Without one, roundabouts and motorways are one-way, as in OpenStreetMap.
func ParseDirection(record *Record) (Direction, error) {
	value := strings.ToLower(record[OneWay])
	if record[FClass] != "" { // Geofabrik's letters, which elsewhere would be false and true
		value = cmp.Or(map[string]string{"f": "yes", "t": "-1"}[value], value)
	}
	switch value {
	case "":
		if record[Junction] == "roundabout" || record[Junction] == "circular" || record[Class] == "motorway" {
			return Forward, nil
		}
		return BothWays, nil
	case "-1", "-1.0", "reverse", "tf":
		return Backward, nil
	case "ft":
		return Forward, nil
	case "b", "both", "alternating", "reversible":
		return BothWays, nil
	}
	oneWay, known := truths[value]
	switch {
	case !known:
		return BothWays, fmt.Errorf("%.40q is not yes, no or -1 (against the line's direction)", record[OneWay])
	case oneWay:
		return Forward, nil
	default:
		return BothWays, nil
	}
}

// Line is a record that is not yet tied to nodes.
type Line struct {
	Road
	Direction Direction
	Points    []problem.Point
}

// Add puts a line into the network, between two nodes. Its points give the nodes their positions.
func (n *Network) Add(line Line, from, to int) {
	road := line.Road
	road.From, road.To, road.OneWay = from, to, line.Direction != BothWays
	if points := line.Points; len(points) > 1 {
		start, end := &n.Nodes[from], &n.Nodes[to]
		first, last := points[0], points[len(points)-1]
		if first != last && (start.At != nil && *start.At == last || end.At != nil && *end.At == first) {
			points, first, last = Reversed(problem.Link{Shape: points}).Shape, last, first
		}
		start.At, end.At = cmp.Or(start.At, &first), cmp.Or(end.At, &last)
		road.Shape = points[1 : len(points)-1]
	}
	if line.Direction == Backward {
		road.Reverse()
	}
	n.Roads = append(n.Roads, road)
}

// NumberFields are the fields that hold a number with decimals.
var NumberFields = []Field{Length, ServiceTime, DeadheadTime, DeadheadCost, X, Y}

// Parser reads the attributes of roads from records.
type Parser struct {
	Columns Columns
	// Notation gives that of a field's column.
	Notation func(Field) Notation
	Classes  []string
	// saidRequired holds the truths seen under Required, and blankAt is the first record without one.
	saidRequired map[bool]bool
	blankAt      *Road
}

var otherTag = regexp.MustCompile(`"(oneway|junction)"=>"([^"]*)"`)

// Wanted reports whether a record is of a selected class. OSMnx joins the classes of merged ways.
func (p *Parser) Wanted(record *Record) bool {
	classes := strings.FieldsFunc(cmp.Or(record[Class], record[FClass]), func(c rune) bool { return strings.ContainsRune(`[]'",/ `, c) })
	return p.Classes == nil || slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(p.Classes, class) })
}

// Line reads all of a record but its ends and its geometry.
func (p *Parser) Line(record *Record, where int) (Line, error) {
	for _, tag := range otherTag.FindAllStringSubmatch(record[OtherTags], -1) {
		field := map[string]Field{"oneway": OneWay, "junction": Junction}[tag[1]]
		record[field] = cmp.Or(record[field], tag[2])
	}
	line := Line{Road: Road{Link: problem.Link{Name: record[Name]}, ZoneName: NodeName(record[Zone]), Where: where}}
	var err error
	if line.Direction, err = ParseDirection(record); err != nil {
		return line, fmt.Errorf("%s: %w", cmp.Or(p.Columns[OneWay].Heading, "oneway"), err)
	}
	if err := p.readRequired(record[Required], &line.Road); err != nil {
		return line, fmt.Errorf("%s: %w", p.Columns[Required].Heading, err)
	}
	var length *float64
	for i, target := range []**float64{&length, &line.ServiceTime, &line.DeadheadTime, &line.DeadheadCost} {
		field := NumberFields[i]
		if *target, err = p.amount(record[field], field); err != nil {
			return line, fmt.Errorf("%s: %w", p.Columns[field].Heading, err)
		}
	}
	if length != nil {
		line.Length, line.HasLength = *length, true
	}
	return line, nil
}

func (p *Parser) amount(text string, field Field) (*float64, error) {
	if text == "" {
		return nil, nil
	}
	value, err := p.Notation(field).Parse(text)
	if err == nil && value < 0 {
		err = errors.New(text + " is negative")
	}
	return &value, err
}

func (p *Parser) readRequired(text string, road *Road) (err error) {
	if text == "" {
		road.Required = true
		if p.blankAt == nil {
			p.blankAt = new(*road)
		}
		return nil
	}
	if p.saidRequired == nil {
		p.saidRequired = map[bool]bool{}
	}
	road.Required, err = ParseTruth(text)
	p.saidRequired[road.Required] = true
	return err
}

// Finish checks what only all records together can show.
func (p *Parser) Finish(network *Network) error {
	if p.Classes != nil && !p.Columns.Has(Class) && !p.Columns.Has(FClass) {
		return &problem.InputError{Place: "setting classes", Cause: `the file has no column "highway" to select by`}
	}
	if p.blankAt != nil && p.saidRequired[true] && !p.saidRequired[false] {
		return network.Fault(*p.blankAt, "%s: it is empty while other roads say yes and none says no, so it may mean either; fill it in",
			p.Columns[Required].Heading)
	}
	network.Columns, network.LengthUnit = p.Columns, p.Columns[Length].Unit
	if p.Columns.Has(OSMID) {
		network.Credit, network.Extract = cmp.Or(network.Credit, OSMCredit), true
	}
	return nil
}

// OSMCredit is the notice that the licence of OpenStreetMap asks for.
const OSMCredit = "Map data © OpenStreetMap contributors, ODbL 1.0"

// NodeName gives one name to 7 and 7.0, as a spreadsheet or pandas may write it.
func NodeName(text string) string {
	if whole, found := strings.CutSuffix(text, ".0"); found {
		if _, isID := wholeNumber(whole); isID {
			return whole
		}
	}
	return text
}
