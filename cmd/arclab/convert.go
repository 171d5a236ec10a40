package main

import (
	"github.com/spf13/cobra"

	"example.com/arclab/problem"
	"example.com/arclab/problem/format"
)

func convertCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "convert FILE",
		Short: "Print any readable network as an instance",
		Example: `  arclab convert town.osm --set duration=30 --set radius=1 > town.json
  arclab convert streets.csv --set nodes=junctions.csv --set problem=rarptd
  arclab convert gdb19.dat`,
		Args: cobra.ExactArgs(1),
	}
	settings := addSettingsFlag(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		in, err := loadNetwork(command, args[0], settings)
		if err != nil {
			return err
		}
		return printInstance(command, in)
	}
	return command
}

func printInstance(command *cobra.Command, in *problem.Instance) error {
	data, err := format.EncodeInstance(in)
	if err != nil {
		return err
	}
	_, err = command.OutOrStdout().Write(data)
	return err
}
