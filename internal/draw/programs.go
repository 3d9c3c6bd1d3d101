package draw

import (
	"iter"
	"slices"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// These make lists for graph.Pass.Programs. A list is worked out anew each time that it is read.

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

// Programs lists what draws the wanted items, in view or not, and those that are expected. Hidden ones are left
// out, as they are often only colliders or emitters.
func (w *World) Programs(wanted func(*Item) bool, programOf func(*Item) vk.Program) iter.Seq[vk.Program] {
	type variant struct {
		mesh     *Mesh
		material int
	}
	return func(yield func(vk.Program) bool) {
		listed := map[variant]bool{}
		for _, item := range w.Items {
			key := variant{item.Mesh, item.Material.id}
			if item.Object.Hidden || listed[key] || !wanted(item) {
				continue
			}
			listed[key] = true
			if !yield(programOf(item)) {
				return
			}
		}
		for _, item := range w.expected {
			if wanted(item) && !yield(programOf(item)) {
				return
			}
		}
	}
}

// Expect has Programs list the meshes of some objects too, in place of those that it expected before. Their items
// have all that picks a program, and no vertices on the device.
func (w *World) Expect(objects []*scene.Object) error {
	w.expected = nil
	if _, err := new(models).admit(objects); err != nil {
		return err
	}
	for _, o := range objects {
		for _, item := range newBody(o, nil).items {
			item.Mesh = &Mesh{Source: item.source}
			item.Material = &Material{Material: *o.MaterialOf(item.source)}
			w.expected = append(w.expected, item)
		}
	}
	return nil
}
