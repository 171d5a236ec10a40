package results

// PivotSpec is a table that a manifest declares.
type PivotSpec struct {
	Name      string
	Rows      []string
	Columns   []string
	Measure   string
	Aggregate string
}

// ChartSpec is a line or bar figure that a manifest declares. Its rows run along the
// x axis and its columns are the series.
type ChartSpec struct {
	PivotSpec
	Kind string
}
