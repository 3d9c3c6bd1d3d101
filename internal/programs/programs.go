// Package programs makes lists for graph.Pass.Programs. A list is worked out anew each time that it is read.
package programs

import (
	"iter"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// These lists programs that never change.
func These(programs ...vk.Program) iter.Seq[vk.Program] { return slices.Values(programs) }

// One lists the program that a function picks.
func One(pick func() vk.Program) iter.Seq[vk.Program] {
	return func(yield func(vk.Program) bool) { yield(pick()) }
}

// When is One for a program that is not always needed.
func When(needed func() bool, pick func() vk.Program) iter.Seq[vk.Program] {
	return func(yield func(vk.Program) bool) {
		if needed() {
			yield(pick())
		}
	}
}

// Join lists the programs of one list, and then those of another.
func Join(first, second iter.Seq[vk.Program]) iter.Seq[vk.Program] {
	return func(yield func(vk.Program) bool) {
		for _, program := range slices.AppendSeq(slices.Collect(first), second) {
			if !yield(program) {
				return
			}
		}
	}
}
