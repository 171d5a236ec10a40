package generators

// lattice is a nearly square grid, filled row by row. Its last row may be short.
type lattice struct{ vertices, columns int }

func newLattice(vertices int) lattice {
	columns := 1
	for columns*columns < vertices {
		columns++
	}
	return lattice{vertices, columns}
}

// spots displaces each vertex by up to a fifth of a step. Below a quarter, cells stay
// convex, so that no two sides or diagonals cross.
func (l lattice) spots(random stream, step int) []spot {
	spots, reach := make([]spot, l.vertices), step/5
	for v := range spots {
		spots[v] = random.near(spot{reach + v%l.columns*step, reach + v/l.columns*step}, reach)
	}
	return spots
}

func (l lattice) sides() []road {
	var sides []road
	for v := range l.vertices {
		if (v+1)%l.columns != 0 && v+1 < l.vertices {
			sides = append(sides, road{v, v + 1})
		}
		if v+l.columns < l.vertices {
			sides = append(sides, road{v, v + l.columns})
		}
	}
	return sides
}

// diagonals returns one diagonal of each cell, including the cell that a short last row
// leaves with three corners. rising chooses between the two of a whole cell.
func (l lattice) diagonals(rising func() bool) []road {
	var diagonals []road
	for v := range l.vertices - l.columns {
		switch above := v + l.columns; {
		case (v+1)%l.columns == 0:
		case above+1 < l.vertices && rising():
			diagonals = append(diagonals, road{v, above + 1})
		default:
			diagonals = append(diagonals, road{v + 1, above})
		}
	}
	return diagonals
}

func never() bool { return false }

func (l lattice) mostRoads() int { return len(l.sides()) + len(l.diagonals(never)) }

// ring returns each vertex's successor on a cycle through them all, along sides and falling
// diagonals. It snakes up and down the columns and returns along the first row.
func (l lattice) ring() []int {
	var order []int
	visit := func(row, column int) {
		if v := row*l.columns + column; v < l.vertices {
			order = append(order, v)
		}
	}
	top := (l.vertices - 1) / l.columns
	for column := 0; column+1 < l.columns; column += 2 {
		for row := 1; row <= top; row++ {
			visit(row, column)
		}
		highest := (l.vertices - column - 2) / l.columns
		for row := highest; row >= 1; row-- {
			switch { // an odd last column is zigzagged with its neighbour
			case column+3 != l.columns:
				visit(row, column+1)
			case row == highest:
				visit(row, column+1)
				visit(row, column+2)
			default:
				visit(row, column+2)
				visit(row, column+1)
			}
		}
	}
	for column := l.columns - 1; column >= 0; column-- {
		visit(0, column)
	}
	next := make([]int, l.vertices)
	for i, v := range order {
		next[v] = order[(i+1)%len(order)]
	}
	return next
}
