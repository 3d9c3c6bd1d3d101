package particles

import (
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// attractionUse adds the passes that prepare a tick's attraction, and returns what feeds particles/flight.glsl: a copy
// of the positions, which it reads while the state changes, or else the pulls that a tree gave.
func (s *System) attractionUse(g *graph.Graph, name string) graph.Use {
	if !s.structure.attracts {
		return placeholderBuffer[[2]mgl32.Vec4]("Bodies")
	}
	count := (s.structure.count + 3) / 4 * 4 // the shader reads four at a time
	bodies := graph.NewBuffer(g, name+".bodies", graph.BufferDesc[[2]mgl32.Vec4]{Count: count})
	g.Add(graph.Pass{
		Name: "particles/gather", When: graph.EachTick, Program: compute("gather.comp"),
		Uses: s.reads(bodies.Write("Bodies"), graph.Uniform("system", &s.uniforms)),
	})
	if s.structure.hasTree {
		return s.addTree(g, name, bodies).Read("Bodies")
	}
	return bodies.Read("Bodies")
}

func nbody(shader string) vk.Program { return vk.Program{Compute: spirv.Builtin("nbody/" + shader)} }

// treeSettings is the push constants of nbody/tree.glsl, which describes them.
type treeSettings struct{ Count, FirstNode, Stage int32 }

// addTree adds the passes that find the pull on each slot: at the start of the tick and, for the midpoint method, halfway
// through it. The bodies are sorted once for both.
func (s *System) addTree(g *graph.Graph, name string, bodies graph.Buffer) (pulls graph.Buffer) {
	count := s.structure.count
	order := s.addHilbertSort(g, name, bodies)
	levels := (bits.Len(uint(count-1)) + 1) / 2 // below the root
	leaves := 1 << (2 * levels)

	// Each pass changes a part of these, so none can be the first to write a transient.
	nodeTable := func(part string) graph.Image {
		return graph.NewImage(g, name+".tree."+part, graph.ImageDesc{
			Life: graph.Persistent, Format: vk.RGBA32F, Width: min(2*leaves, tableWidth), Height: max(2*leaves/tableWidth, 1),
		})
	}
	centres, squares, products := nodeTable("centres"), nodeTable("squares"), nodeTable("products")
	pulls = graph.NewBuffer(g, name+".pulls", graph.BufferDesc[[2]mgl32.Vec4]{Life: graph.Persistent, Count: bodies.Count()})

	for stage := range int32(2) {
		isUnused := func() bool { return stage == 1 && s.settings.Integrator == scene.IntegratorEuler }
		settings := func(firstNode int) graph.Use { return graph.Push(&treeSettings{int32(count), int32(firstNode), stage}) }
		addLevel := func(shader string, nodes int, uses ...graph.Use) {
			g.Add(graph.Pass{
				Name: "particles/tree", When: graph.EachTick, Skip: isUnused, Program: nbody(shader),
				Uses:   append(uses, centres.Modify("nodeCentres"), squares.Modify("nodeSquares"), products.Modify("nodeProducts"), settings(nodes)),
				Record: func(c *graph.Context) { c.Dispatch(nodes, 1, 1) },
			})
		}
		addLevel("leaves.comp", leaves, bodies.Read("Bodies"), order.Read("order"))
		for nodes := leaves / 4; nodes > 0; nodes /= 4 {
			addLevel("parents.comp", nodes)
		}
		const stepsALevel = 1000 // about 250 nodes, of three texels each
		g.Add(graph.Pass{
			Name: "particles/attraction", When: graph.EachTick, Skip: isUnused, Program: nbody("walk.comp"),
			Uses: []graph.Use{
				pulls.Modify("Pulls"), order.Read("order"), graph.Uniform("system", &s.uniforms), settings(leaves),
				centres.Read("nodeCentres"), squares.Read("nodeSquares"), products.Read("nodeProducts"),
			},
			Cost:   func() float64 { return float64(stepsALevel * (levels + 1)) },
			Record: s.overSlots,
		})
	}
	return pulls
}

// addHilbertSort adds the passes that list the slots along a curve which keeps neighbours together.
func (s *System) addHilbertSort(g *graph.Graph, name string, bodies graph.Buffer) graph.Image {
	spread := graph.NewBuffer(g, name+".tree.spread", graph.BufferDesc[mgl32.Vec4]{Count: 1})
	g.Add(graph.Pass{
		Name: "particles/tree", When: graph.EachTick, Program: nbody("spread.comp"),
		Uses: []graph.Use{spread.Write("Spread"), bodies.Read("Bodies")},
	})
	keys := graph.Pass{When: graph.EachTick, Program: nbody("keys.comp"), Uses: []graph.Use{spread.Read("Spread"), bodies.Read("Bodies")}}
	return s.addMergeSort(g, name+".tree", keys)
}
