package particles

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

// addMergeSort lists the slots by rising keys, with one pass for each doubling of the runs' length. It adds the pass
// that writes the keys first, whose shader calls their image `merged`. A texel of the result holds a key and a slot.
func (s *System) addMergeSort(g *graph.Graph, name string, keys graph.Pass) graph.Image {
	runs := s.newTable(g, name+".order", graph.Transient, vk.RG32Uint)
	merged := s.newTable(g, name+".merged", graph.Transient, vk.RG32Uint)
	keys.Name, keys.Uses = "particles/sort", append(keys.Uses, runs.Write("merged"))
	g.Add(keys)
	for run := 1; run < s.structure.count; run *= 2 {
		merge := &struct{ Count, Run int32 }{int32(s.structure.count), int32(run)}
		g.Add(graph.Pass{
			Name: keys.Name, When: keys.When, Program: compute("sort_merge.comp"),
			Uses: []graph.Use{merged.Write("merged"), runs.Read("runs"), graph.Push(merge)},
		})
		runs, merged = merged, runs
	}
	return runs
}
