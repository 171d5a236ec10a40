// Package carplib reads the CARP benchmark format of the Universitat de València.
package carplib

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/arclab/internal/suggest"
	"example.com/arclab/problem"
	"example.com/arclab/problem/format/internal/source"
)

const (
	requiredList = "LISTA_ARISTAS_REQ"
	optionalList = "LISTA_ARISTAS_NOREQ"
)

var (
	keys = []string{
		"NOMBRE", "COMENTARIO", "VERTICES", "ARISTAS_REQ", "ARISTAS_NOREQ", "VEHICULOS", "CAPACIDAD",
		"TIPO_COSTES_ARISTAS", "COSTE_TOTAL_REQ", requiredList, optionalList, "DEPOSITO",
	}
	keyLine  = regexp.MustCompile(`(?im)^[\pZ\s]*(NOMBRE|VERTICES|LISTA_ARISTAS_REQ)[\pZ\s]*:`)
	edgeLine = regexp.MustCompile(`(?i)^\( ?(\d+) ?[,;] ?(\d+) ?\) ?coste (\S+)(?: demanda (\S+))?$`)
)

// Detect reports whether the start of a file is that of a CARPLIB file.
func Detect(start string) bool { return keyLine.MatchString(start) }

type entry struct {
	value string
	line  int
}

type parser struct {
	header    map[string]entry
	list      string
	links     []problem.Link
	linkLines []int
}

// Read returns the file as a rarptd instance whose costs match the literature's.
func Read(text string) (*source.Draft, error) {
	p := parser{header: map[string]entry{}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := p.readLine(strings.Join(strings.Fields(line), " "), number); err != nil {
			return nil, err
		}
	}
	in, err := p.instance(number)
	if err != nil {
		return nil, err
	}
	return &source.Draft{Instance: in, Locate: p.locate}, nil
}

func (p *parser) readLine(line string, number int) error {
	key, value, isEntry := strings.Cut(line, ":")
	key = strings.ToUpper(strings.TrimSpace(key))
	_, repeated := p.header[key]
	switch {
	case strings.HasPrefix(line, "(") && len(p.header) > 0:
		return p.readEdge(line, number)
	case repeated:
		return source.Fault(number, "%s is given twice", key)
	case isEntry && slices.Contains(keys, key):
		p.header[key] = entry{strings.TrimSpace(value), number}
		p.list = key
		return nil
	case line == "" || line[0] == '#' || len(p.header) == 0: // a title may stand above the header
		return nil
	case isEntry:
		return source.Fault(number, "%s", suggest.Unknown("key", key, keys))
	default:
		return source.Fault(number, "%.60q is neither KEY : VALUE nor an edge", line)
	}
}

func (p *parser) readEdge(line string, number int) error {
	parts, required := edgeLine.FindStringSubmatch(line), p.list == requiredList
	switch {
	case !required && p.list != optionalList:
		return source.Fault(number, "an edge must follow %s or %s", requiredList, optionalList)
	case parts == nil || required && parts[4] == "":
		return source.Fault(number, "%.60q is not an edge such as ( 1, 2) coste 4 demanda 8", line)
	case len(p.links) == source.MaxItems:
		return source.Fault(number, "there are more edges than the limit of %d", source.MaxItems)
	}
	var values [4]float64 // from, to, cost and demand
	for i, part := range parts[1:] {
		if part == "" {
			continue
		}
		var err error
		if values[i], err = (entry{part, number}).number(); err != nil {
			return err
		}
	}
	if !required && values[3] != 0 {
		return source.Fault(number, "an edge under %s cannot have a demand", optionalList)
	}
	p.links = append(p.links, problem.Link{
		From: int(values[0]), To: int(values[1]), Length: values[2], Required: required,
		ServiceTime: new(values[3]), DeadheadTime: new(0.0),
	})
	p.linkLines = append(p.linkLines, number)
	return nil
}

var groupedNumber = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)

func (e entry) number() (float64, error) {
	if strings.Contains(e.value, ",") && groupedNumber.MatchString(e.value) {
		return 0, source.Fault(e.line, "the comma in %s may mark decimals or thousands; write the number without it", e.value)
	}
	value, err := strconv.ParseFloat(strings.Replace(e.value, ",", ".", 1), 64)
	if err != nil || !(math.Abs(value) < 1<<53) {
		return 0, source.Fault(e.line, "%.40q is not a number within range", e.value)
	}
	return value, nil
}

func (p *parser) instance(lastLine int) (*problem.Instance, error) {
	numbers := map[string]float64{}
	for _, key := range []string{"VERTICES", "ARISTAS_REQ", "ARISTAS_NOREQ", "CAPACIDAD", "DEPOSITO"} {
		given, ok := p.header[key]
		if !ok {
			return nil, source.Fault(lastLine, "the file ends without %s", key)
		}
		value, err := given.number()
		if err != nil {
			return nil, err
		}
		if key != "CAPACIDAD" && (value != math.Trunc(value) || value < 0 || value > source.MaxItems) {
			return nil, source.Fault(given.line, "%s must be a whole number up to the limit of %d, not %s", key, source.MaxItems, given.value)
		}
		numbers[key] = value
	}
	params := problem.ThesisParams(problem.RARPTD)
	params.Duration, params.DeadheadCost, params.Fleet = numbers["CAPACIDAD"], 1, problem.FleetAtMost
	params.Theta, params.Xi = 0, 0
	listed := map[string]int{"ARISTAS_REQ": 0, "ARISTAS_NOREQ": len(p.links)}
	for _, link := range p.links {
		if link.Required {
			params.Offset += link.Length // COSTE_TOTAL_REQ is wrong in many published files
			listed["ARISTAS_REQ"]++
			listed["ARISTAS_NOREQ"]--
		}
	}
	for _, key := range slices.Sorted(maps.Keys(listed)) {
		if listed[key] != int(numbers[key]) {
			return nil, source.Fault(p.header[key].line, "%s is %g, but %d such edges are listed", key, numbers[key], listed[key])
		}
	}
	in := &problem.Instance{
		Name: p.header["NOMBRE"].value, Problem: problem.RARPTD, Links: p.links, Depot: int(numbers["DEPOSITO"]), Params: params,
	}
	for id := range int(numbers["VERTICES"]) {
		in.Nodes = append(in.Nodes, problem.Node{ID: id + 1})
	}
	return in, nil
}

func (p *parser) locate(place string) string {
	if link, ok := source.LinkAt(place); ok {
		return source.Line(p.linkLines[link]) + ": " + place
	}
	if key, ok := map[string]string{"nodes": "VERTICES", "depot": "DEPOSITO", "params.duration": "CAPACIDAD"}[place]; ok {
		return source.Line(p.header[key].line) + ": " + key
	}
	return place
}
