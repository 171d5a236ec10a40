package generators

import "slices"

// streets is a strongly connected network from which arcs are taken away.
type streets struct {
	// exits lists the heads of each vertex's arcs.
	exits [][]int
	// kept is, for each vertex, the head of an arc that must stay, or -1.
	kept []int
	// seenIn holds the last search that met each vertex.
	seenIn   []int
	searches int
}

// drawStreets returns the arcs of a strongly connected network with exactly so many roads and arcs.
func drawStreets(random stream, grid lattice, roads, arcs int) []road {
	free := slices.Repeat([]int{-1}, grid.vertices)
	if drawn := thinOut(random, grid, grid.diagonals(random.coin), free, roads, arcs); len(drawn) == arcs {
		return drawn
	}
	// Too many roads were bridges, which cannot be one-way. With a ring kept, none is.
	return thinOut(random, grid, grid.diagonals(never), grid.ring(), roads, arcs)
}

// thinOut starts from all sides and diagonals as two-way roads. It closes roads, then makes
// roads one-way, as far as it can towards the counts asked.
func thinOut(random stream, grid lattice, diagonals []road, kept []int, roads, arcs int) []road {
	s := streets{exits: make([][]int, grid.vertices), kept: kept, seenIn: make([]int, grid.vertices)}
	open := closingOrder(random, grid.sides(), diagonals)
	for _, r := range open {
		s.add(r)
		s.add(r.reversed())
	}
	surplus := len(open) - roads
	for _, leastDegree := range []int{2, 1} { // dead ends only where nothing else will do
		open = slices.DeleteFunc(open, func(r road) bool {
			closed := surplus > 0 && min(len(s.exits[r.from]), len(s.exits[r.to])) > leastDegree && s.close(r)
			if closed {
				surplus--
			}
			return closed
		})
	}
	surplus = 2*len(open) - arcs
	for _, i := range random.order(len(open)) {
		r := open[i]
		if random.coin() {
			r = r.reversed()
		}
		// Unless a road is a bridge, one of its directions can go (Boesch and Tindell 1980).
		if surplus > 0 && (s.drop(r) || s.drop(r.reversed())) {
			surplus--
		}
	}
	var drawn []road
	for from, heads := range s.exits {
		for _, to := range slices.Sorted(slices.Values(heads)) {
			drawn = append(drawn, road{from, to})
		}
	}
	return drawn
}

// closingOrder shuffles the roads so that a diagonal comes next six times as often as a side.
func closingOrder(random stream, sides, diagonals []road) []road {
	const diagonalWeight = 6
	var order []road
	for len(sides)+len(diagonals) > 0 {
		pool := &sides
		if random.between(1, len(sides)+diagonalWeight*len(diagonals)) > len(sides) {
			pool = &diagonals
		}
		left := *pool
		i, last := random.between(0, len(left)-1), len(left)-1
		order = append(order, left[i])
		left[i], *pool = left[last], left[:last]
	}
	return order
}

func (s *streets) add(arc road) { s.exits[arc.from] = append(s.exits[arc.from], arc.to) }

// close removes both arcs of a road, if they can go.
func (s *streets) close(r road) bool {
	if !s.drop(r) {
		return false
	}
	if !s.drop(r.reversed()) {
		s.add(r)
		return false
	}
	return true
}

// drop removes an arc if another way leads from its tail to its head.
func (s *streets) drop(arc road) bool {
	if s.kept[arc.from] == arc.to {
		return false
	}
	s.exits[arc.from] = slices.DeleteFunc(s.exits[arc.from], func(head int) bool { return head == arc.to })
	if s.reaches(arc.from, arc.to) {
		return true
	}
	s.add(arc)
	return false
}

// reaches searches breadth first, since the way round is nearly always short.
func (s *streets) reaches(from, to int) bool {
	s.searches++
	s.seenIn[from] = s.searches
	for queue := []int{from}; len(queue) > 0 && s.seenIn[to] != s.searches; queue = queue[1:] {
		for _, head := range s.exits[queue[0]] {
			if s.seenIn[head] != s.searches {
				s.seenIn[head] = s.searches
				queue = append(queue, head)
			}
		}
	}
	return s.seenIn[to] == s.searches
}
