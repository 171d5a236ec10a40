package graph

// Heap is a binary min-heap. Unlike container/heap it does not box its items,
// which matters in the labelling loops. The zero value is empty.
type Heap[Item comparable] struct {
	entries []heapEntry[Item]
}

type heapEntry[Item comparable] struct {
	key  float64
	item Item
}

// Len returns the number of items.
func (h *Heap[Item]) Len() int { return len(h.entries) }

// Clear empties the heap and keeps its memory.
func (h *Heap[Item]) Clear() { h.entries = h.entries[:0] }

// Least returns the least key. The heap must not be empty.
func (h *Heap[Item]) Least() float64 { return h.entries[0].key }

// Push adds item under key.
func (h *Heap[Item]) Push(key float64, item Item) {
	h.entries = append(h.entries, heapEntry[Item]{})
	at := len(h.entries) - 1
	for at > 0 && h.entries[(at-1)/2].key > key {
		h.entries[at] = h.entries[(at-1)/2]
		at = (at - 1) / 2
	}
	h.entries[at] = heapEntry[Item]{key, item}
}

// Pop removes and returns the item with the least key. The heap must not be empty.
func (h *Heap[Item]) Pop() (float64, Item) {
	top, size := h.entries[0], len(h.entries)-1
	last := h.entries[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && h.entries[child+1].key < h.entries[child].key {
			child++
		}
		if h.entries[child].key >= last.key {
			break
		}
		h.entries[at] = h.entries[child]
		at = child
	}
	h.entries[at] = last
	h.entries = h.entries[:size]
	return top.key, top.item
}
