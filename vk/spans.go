package vk

import "slices"

// span is a run of bytes in a block of memory.
type span struct{ offset, size uint64 }

func (s span) end() uint64 { return s.offset + s.size }

// freeList holds a block's free spans in order, none touching another.
type freeList []span

// take removes the first aligned span of the size that fits.
func (f *freeList) take(size, alignment uint64) (span, bool) {
	for i, free := range *f {
		taken := span{alignUp(free.offset, alignment), size}
		if taken.end() > free.end() {
			continue
		}
		rest := []span{{free.offset, taken.offset - free.offset}, {taken.end(), free.end() - taken.end()}}
		*f = slices.Replace(*f, i, i+1, slices.DeleteFunc(rest, func(s span) bool { return s.size == 0 })...)
		return taken, true
	}
	return span{}, false
}

// give returns a span, joining it to its neighbours.
func (f *freeList) give(s span) {
	list := *f
	first := 0
	for first < len(list) && list[first].end() < s.offset {
		first++
	}
	last := first
	for ; last < len(list) && list[last].offset <= s.end(); last++ {
		s = span{min(s.offset, list[last].offset), s.size + list[last].size}
	}
	*f = slices.Replace(list, first, last, s)
}

func alignUp(value, alignment uint64) uint64 { return (value + alignment - 1) / alignment * alignment }
