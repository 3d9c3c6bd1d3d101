//go:build race

package gputest

// Race reports whether the race detector is on. It makes sync.Pool drop things, and so allocate.
const Race = true
