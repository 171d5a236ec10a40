package generators_test

import (
	"context"
	"fmt"
	"log"

	"example.com/arclab/generators"
	"example.com/arclab/option"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/tsa"
)

func ExampleGenerate() {
	planar, err := generators.Find("planar")
	if err != nil {
		log.Fatal(err)
	}
	size := option.Values{"vertices": "25", "arcs": "59", "sites": "5", "one_way": "0.5"}
	in, err := generators.Generate(planar, 1, size, map[string]string{"service_level": "0.7"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Name, len(in.Nodes), len(in.Links), len(in.Sites), in.Params.ServiceLevel)
	// Output: 25V-59A-5S-1 25 59 5 0.7
}

func ExampleSector() {
	freeway, err := generators.Find("freeway")
	if err != nil {
		log.Fatal(err)
	}
	in, err := generators.Generate(freeway, 1, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	sectored, err := solvers.Run(context.Background(), tsa.Solver(), in, solvers.Config{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	sector, err := generators.Sector(in, sectored, 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sector.Problem, sector.Params.Theta)
	fmt.Println(sector.Note)
	// Output:
	// rarptd 0.3
	// Synthetic stand-in for the Shanghai freeway network, which is not published.
}
