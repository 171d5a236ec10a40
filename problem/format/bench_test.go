package format

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// gridTown writes a square grid of two-way streets, 111 m apart, that gives about so many links.
func gridTown(extension string, links int) string {
	side := int(math.Sqrt(float64(links)/4)) + 1
	lon, lat := func(node int) float64 { return float64(node%side) / 1000 }, func(node int) float64 { return float64(node/side) / 1000 }
	var nodes, roads []string
	for from := range side * side {
		nodes = append(nodes, fmt.Sprintf(`<node id="%d" lon="%g" lat="%g"/>`, from, lon(from), lat(from)))
		for _, to := range []int{from + 1, from + side} {
			if to >= side*side || to == from+1 && to%side == 0 {
				continue
			}
			roads = append(roads, fmt.Sprintf(map[string]string{
				".osm":     `<way id="%[1]d0%[2]d"><nd ref="%[1]d"/><nd ref="%[2]d"/><tag k="highway" v="residential"/></way>`,
				".geojson": `{"type":"Feature","properties":{"name":"%[1]d"},"geometry":{"type":"LineString","coordinates":[[%[3]g,%[4]g],[%[5]g,%[6]g]]}}`,
				".csv":     "n%[1]d,n%[2]d,111",
				".dat":     "( %[7]d, %[8]d) coste 1 demanda 1\n( %[8]d, %[7]d) coste 1 demanda 1",
			}[extension], from, to, lon(from), lat(from), lon(to), lat(to), from+1, to+1))
		}
	}
	switch extension {
	case ".osm":
		return "<osm>" + strings.Join(append(nodes, roads...), "\n") + "</osm>"
	case ".geojson":
		return `{"type":"FeatureCollection","features":[` + strings.Join(roads, ",\n") + "]}"
	case ".dat":
		return fmt.Sprintf("VERTICES : %d\nARISTAS_REQ : %d\nARISTAS_NOREQ : 0\nCAPACIDAD : 9\nDEPOSITO : 1\nLISTA_ARISTAS_REQ :\n%s",
			side*side, 2*len(roads), strings.Join(roads, "\n"))
	default:
		return "from,to,length_m\n" + strings.Join(roads, "\n")
	}
}

// BenchmarkLoad shows that reading, with its default rules, is linear: ns/link should stay level.
func BenchmarkLoad(b *testing.B) {
	for _, c := range []struct{ name, extension, setting string }{
		{"osm", ".osm", "radius=1"}, {"geojson", ".geojson", "radius=1"}, {"csv-with-layout", ".csv", "radius=1"},
		{"carplib", ".dat", "fleet=min"}, {"json", ".json", "radius=1"},
		{"sites-dense", ".osm", "radius=0.2"}, {"sites-by-time", ".osm", "duration=2"}, {"sites-wide", ".osm", "radius=20"},
		{"depot", ".osm", "problem=rarptd"},
	} {
		for _, links := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", c.name, links), func(b *testing.B) {
				path := saved(b, "town"+c.extension, gridTown(c.extension, links))
				if c.extension == ".json" {
					in, _ := mustLoad(b, saved(b, "town.osm", gridTown(".osm", links)))
					path = saved(b, "town.json", encoded(b, in))
				}
				b.ReportAllocs()
				for b.Loop() {
					mustLoad(b, path, c.setting)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*links), "ns/link")
			})
		}
	}
}
