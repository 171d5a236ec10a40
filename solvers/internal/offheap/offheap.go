// Package offheap provides memory that grows in place, outside Go's heap, and keeps count of it.
package offheap

import (
	"errors"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

var inUse atomic.Int64

// InUse is the size, in bytes, of all regions not yet freed.
func InUse() int64 { return inUse.Load() }

// Region is reserved address space, of which a growing prefix can be used. Pages cost nothing until they are touched.
type Region struct {
	reserved []byte
	size     int
}

// Reserve returns an empty region that can grow to most bytes. Under a limit on address space
// (ulimit -v) it fails, because reservations would leave none for Go's heap.
func Reserve(most int) (*Region, error) {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) == nil && limit.Cur < 1<<46 {
		return nil, errors.New("the address space is limited")
	}
	reserved, err := unix.Mmap(-1, 0, most, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, err
	}
	return &Region{reserved: reserved}, nil
}

// Reallocate grows the region to size bytes and returns them, or nil if it cannot.
func (r *Region) Reallocate(size uint64) []byte {
	if size > uint64(len(r.reserved)) || unix.Mprotect(r.reserved[:size], unix.PROT_READ|unix.PROT_WRITE) != nil {
		return nil
	}
	inUse.Add(int64(int(size) - r.size))
	r.size = int(size)
	return r.reserved[:size:size]
}

// Free returns the region to the system. Its bytes must not be touched again.
func (r *Region) Free() {
	inUse.Add(int64(-r.size))
	_ = unix.Munmap(r.reserved) // it fails only for a region that is already free
	*r = Region{}
}
