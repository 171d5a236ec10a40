package main

import (
	"github.com/spf13/cobra"

	"example.com/arclab/solvers/builtin"
)

// completeSolvers lets the shell complete a command's --solver and --option.
func completeSolvers(command *cobra.Command) {
	var names []cobra.Completion
	for _, solver := range builtin.All() {
		names = append(names, cobra.CompletionWithDesc(solver.Name, solver.Summary))
	}
	_ = command.RegisterFlagCompletionFunc("solver", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
	_ = command.RegisterFlagCompletionFunc("option", completeOptions)
}

func completeOptions(command *cobra.Command, _ []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	solver, _ := builtin.Find(command.Flag("solver").Value.String()) // an unknown solver has no options to offer
	var options []cobra.Completion
	for _, spec := range solver.Options {
		if len(spec.Choices) == 0 {
			options = append(options, cobra.CompletionWithDesc(spec.Name+"=", spec.Help))
		}
		for _, choice := range spec.Choices {
			options = append(options, spec.Name+"="+choice)
		}
	}
	return options, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
