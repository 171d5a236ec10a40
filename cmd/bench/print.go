package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
)

func printSuite(out io.Writer, suite suite, trials []trial) {
	fmt.Fprintf(out, "\n%s, by %s: %s\n", suite.name, suite.solver, suite.target)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(table, "instance\tstatus\tvehicles\tcost\tbound\tgap\tbest known\tseconds\tCPU\tMiB\t")
	for _, baseline := range trials[0].baselines {
		fmt.Fprintf(table, "%[1]s seconds\t%[1]s gap\t%[1]s ratio\t", baseline.solution.Solver)
	}
	fmt.Fprintln(table)
	for _, t := range trials {
		own := t.claim()
		vehicles := strconv.Itoa(own.vehicles)
		if t.fleetOpen() && own.fewest > 0 {
			vehicles += fmt.Sprintf(" (≥%d)", own.fewest)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%.2f\t%.2f\t%d\t", t.name, t.solution.Status, vehicles,
			amount(own.upper), amount(own.lower), gapText(t.outcome), amount(t.known.upper), t.seconds(), t.cpu.Seconds(), t.memory>>20)
		for _, baseline := range t.baselines {
			if baseline.refused() {
				fmt.Fprint(table, "refused\t-\t-\t")
			} else {
				fmt.Fprintf(table, "%.2f\t%s\t%s\t", baseline.seconds(), gapText(baseline), ratio(t.outcome, baseline))
			}
		}
		fmt.Fprintln(table, strings.TrimRight(" "+t.solution.Detail, " "))
	}
	_ = table.Flush() // nowhere to report a failed write to the terminal
}

func amount(value float64) string {
	if math.IsInf(value, 0) {
		return "-"
	}
	return fmt.Sprintf("%.2f", value)
}

func gapText(o outcome) string {
	if _, known := o.solution.Gap(); !known && !o.proven() {
		return "-"
	}
	return fmt.Sprintf("%.2f%%", 100*o.gap())
}

// ratio is how many times longer the baseline took to a proof, or at least if it found none.
func ratio(own, baseline outcome) string {
	times := fmt.Sprintf("%.1f", baseline.seconds()/own.seconds())
	switch {
	case !own.proven():
		return "-"
	case !baseline.proven():
		return ">" + times
	default:
		return times
	}
}

func verdictLine(name, word, figure string) string {
	return fmt.Sprintf("%-15s %-7s %s", name, word, figure)
}

func metOrMissed(met bool) string {
	if met {
		return "met"
	}
	return "MISSED"
}

func verdict(suite suite, trials []trial) string {
	figure, met := allOf(suite.judge, memoryUnder(mostMemory))(trials)
	for j := range trials[0].baselines {
		figure += " | " + baselineSummary(trials, j)
	}
	return verdictLine(suite.name, metOrMissed(met), figure)
}

func baselineSummary(trials []trial, index int) string {
	var ran []trial
	gaps := 0.0
	for _, t := range trials {
		if baseline := t.baselines[index]; !baseline.refused() {
			ran = append(ran, trial{subject: t.subject, outcome: baseline})
			gaps += baseline.gap()
		}
	}
	var parts []string
	if len(ran) > 0 {
		proofs, _ := provenShare(1)(ran)
		parts = append(parts, fmt.Sprintf("%s, mean gap %.1f%%, at most %d MiB", proofs, 100*gaps/float64(len(ran)), peakMemory(ran)>>20))
	}
	if refused := len(trials) - len(ran); refused > 0 {
		parts = append(parts, fmt.Sprintf("%d refused", refused))
	}
	return trials[0].baselines[index].solution.Solver + ": " + strings.Join(parts, ", ")
}

// paceVerdict judges the trials of all suites by [behindBC]. It reports false if bc proved none in time.
func paceVerdict(trials []trial, baselineLimit time.Duration) (string, bool) {
	offenders, compared := behindBC(trials)
	figure := fmt.Sprintf("exact takes at most twice bc's time plus 0.1 s on %d of the %d instances that bc proves in %g s",
		compared-len(offenders), compared, min(quickProof, baselineLimit.Seconds()))
	lines := append([]string{verdictLine("pace", metOrMissed(len(offenders) == 0), figure)}, offenders...)
	return strings.Join(lines, "\n  "), compared > 0
}
