package pricing

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/arclab/internal/tol"
	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/internal/model"
)

// elementaryLabel is a partial route that repeats no task. Its reduced cost is that of the subset rows
// with full memory, which are valid too.
type elementaryLabel struct {
	reducedCost, time, waste float64
	cost                     walkCost
	passes                   passes
	step
	node int32
	// next links the labels of one group.
	next int32
}

// walkCost is the true cost of a walk's deadheading. Each link also has a pseudo-random weight, whose sum breaks ties.
// So the nodes of a search tree agree on the best walk over a set of tasks, and may branch on its deadheading.
type walkCost struct {
	cost     float64
	tieBreak uint64
}

func (c walkCost) plus(m *model.Model, link int) walkCost {
	return walkCost{c.cost + m.Links[link].Cost, c.tieBreak + 1 + route.Hash(link)>>16}
}

func (c walkCost) compare(other walkCost) int {
	if math.Abs(c.cost-other.cost) > tol.Rounding*c.cost {
		return cmp.Compare(c.cost, other.cost)
	}
	return cmp.Compare(c.tieBreak, other.tieBreak)
}

// group holds the labels that have just served the last of one set of tasks.
type group struct {
	// key is the hash of the set.
	key uint64
	// first is its first label, and next links the groups of one chain of the layer's hash table. Both end in -1.
	first, next int32
}

// layer holds the labels that have served the same number of tasks. One can dominate another only if they
// have the same tasks, so a hash table groups them by these.
type layer struct {
	labels []elementaryLabel
	groups []group
	// sets holds each group's set of tasks, one after another, in so many words each.
	sets  []uint64
	words int
	// chains is the hash table: the first group of each chain, or -1. Its length is a power of two.
	chains []int32
}

// reset empties the layer and sizes its table for about so many groups.
func (l *layer) reset(words, expected int) {
	l.labels, l.groups, l.sets, l.words = l.labels[:0], l.groups[:0], l.sets[:0], words
	l.rehash(1 << bits.Len(uint(expected)))
}

func (l *layer) rehash(size int) {
	l.chains = slices.Grow(l.chains[:0], size)[:size]
	for slot := range l.chains {
		l.chains[slot] = -1
	}
	for i := range l.groups {
		head := l.chain(l.groups[i].key)
		l.groups[i].next, *head = *head, int32(i)
	}
}

func (l *layer) chain(key uint64) *int32 { return &l.chains[key&uint64(len(l.chains)-1)] }

func (l *layer) set(group int) route.Set { return l.sets[group*l.words : (group+1)*l.words] }

// find returns the index of the group of a set with the given hash, which it makes if there is none.
func (l *layer) find(key uint64, set route.Set) int {
	head := l.chain(key)
	for at := *head; at >= 0; at = l.groups[at].next {
		if l.groups[at].key == key && slices.Equal(l.set(int(at)), set) {
			return int(at)
		}
	}
	l.groups, l.sets = push(l.groups, group{key: key, first: -1, next: *head}), append(l.sets, set...)
	*head = int32(len(l.groups) - 1)
	if len(l.groups) > len(l.chains) {
		l.rehash(4 * len(l.chains))
	}
	return len(l.groups) - 1
}

// insert adds a label to a group, unless it is dominated. It takes the place of a label that it dominates, if there is one.
func (e *enumeration) insert(l *layer, index int, candidate *elementaryLabel) {
	g := &l.groups[index]
	for at := g.first; at >= 0; at = l.labels[at].next {
		switch other := &l.labels[at]; {
		case other.node != candidate.node:
		case e.dominates(other, candidate):
			return
		case e.dominates(candidate, other):
			candidate.next = other.next
			*other = *candidate
			return
		}
	}
	candidate.next, g.first = g.first, int32(len(l.labels))
	l.labels = push(l.labels, *candidate)
}

// push is append with doubling. Long slices grow by only a quarter otherwise, and copying them takes a tenth of the time.
func push[Item label | elementaryLabel | group | step | half | service](items []Item, item Item) []Item {
	if len(items) == cap(items) {
		items = slices.Grow(items, len(items)+1)
	}
	return append(items, item)
}
