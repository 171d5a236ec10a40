package geojson

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/arclab/problem/format/internal/jsontree"
	"example.com/arclab/problem/format/internal/roads"
)

var epsgCode = regexp.MustCompile(`(?i)EPSG\D.*?(\d+)$`)

// readCRS reads the member "crs" of GeoJSON 2008, which QGIS and GeoPandas write for projected layers.
// Without it, coordinates are longitude and latitude (RFC 7946). The unit is empty for an unknown system.
func readCRS(crs jsontree.Value) (name string, unit roads.Unit) {
	name = crs.Member("properties").Member("name").Text()
	code := 0
	if match := epsgCode.FindStringSubmatch(name); match != nil {
		code, _ = strconv.Atoi(match[1]) // a code out of range is just unknown
	}
	within := func(first, last int) bool { return code >= first && code <= last }
	switch {
	case name == "" || code == 4326 || strings.HasSuffix(strings.ToUpper(name), "CRS84"):
		return "", roads.Degree
	case slices.Contains([]int{3857, 3785, 900913, 102100}, code):
		return name, roads.Mercator
	case slices.Contains([]int{4167, 4171, 4258, 4267, 4269, 4283, 4490, 4612, 4674, 6318, 6668, 7844}, code):
		return name, roads.Degree
	case within(32601, 32660), within(32701, 32760), // UTM on WGS 84, ETRS89, NAD83, SIRGAS and GDA
		within(25828, 25838), within(26901, 26923), within(31965, 31985), within(28348, 28358), within(7846, 7859),
		slices.Contains([]int{2056, 2154, 2193, 3035, 27700, 28992}, code): // national grids
		return name, roads.Metre
	default:
		return name, ""
	}
}
