// Package prefetch brings memory into the processor's cache ahead of a loop over many large things.
//
// Such a loop waits for each thing in turn, as its body is too long for the processor to look past. A short loop that only
// reads a batch of them has many reads under way at once. Go has no instruction for prefetching, so these are real reads.
package prefetch

import "unsafe"

// Batch is how many things to read ahead. They stay in the first cache, and are enough to hide the memory's latency.
const Batch = 16

// Sink takes the result of the reads, so that the compiler keeps them. Its value means nothing.
type Sink byte

// Between reads each cache line from one field of a struct to a later field of the same struct.
func Between[First, Last any](sink *Sink, first *First, last *Last) {
	const line = 64 // bytes
	start := unsafe.Pointer(first)
	size := uintptr(unsafe.Pointer(last)) - uintptr(start)
	sum := *(*Sink)(unsafe.Pointer(last))
	for offset := uintptr(0); offset < size; offset += line {
		sum += *(*Sink)(unsafe.Add(start, offset))
	}
	*sink = sum
}
