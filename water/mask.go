package water

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// tallestBarrier is the height above the water, in metres, up to which faces count towards a winding number.
const tallestBarrier = 1e5

// levelSlack is the metres by which a shader's rounding may take a vertex across the water's level.
const levelSlack = 0.01

// maskPasses draw an RGBA16F mask of where some items, and the scene's barrier texture, stand in the water.
//
// Red is the winding number of the items at the water's level, and green marks their outlines there. Blue and alpha are
// the height, in metres, and the strength of the texture.
type maskPasses struct {
	name     string
	when     graph.Phase
	image    graph.Image
	textures gpuscene.Textures
	skip     func() bool
	// view and items are called each time that the mask is drawn.
	view  func() topDownView
	items func() []*gpuscene.Item
}

// addMask draws each mesh twice from above: its faces give the winding number, which fills a closed shape, and its
// outline at the water's level catches walls thinner than a texel.
func (s *Sea) addMask(g *graph.Graph, m maskPasses) {
	var push topDownPush
	geometry := &s.bodies.world.Geometry
	winding := vk.Program{Vertex: spirv.Builtin("water/top_down.vert"), Fragment: spirv.Builtin("water/winding.frag"), Blend: vk.Add}
	outline := vk.Program{Vertex: spirv.Builtin("water/outline.vert"), Fragment: spirv.Builtin("water/outline.frag"), Blend: vk.Add}
	g.Add(graph.Pass{
		Name: m.name, When: m.when, Programs: programs.These(winding, outline), Skip: m.skip,
		Uses: append(geometry.PositionUses(),
			geometry.Positions.Read("Positions"), geometry.Indices.Read("Indices"), m.image.ClearTo(nil), graph.Push(&push)),
		Record: func(c *graph.Context) {
			view := m.view()
			for _, item := range m.items() {
				push = view.push(item, item.WorldFromMesh, 1/tallestBarrier)
				winding.Mirrored = item.Mirrored
				c.Use(winding)
				for draw, bounds := range item.Pieces() {
					if view.covers(&bounds) && bounds.Max[1] > view.centre[1]-levelSlack {
						c.DrawIndexed(draw)
					}
				}
				c.Use(outline)
				for draw, bounds := range item.Pieces() {
					if view.covers(&bounds) && bounds.Max[1] > view.centre[1]-levelSlack && bounds.Min[1] < view.centre[1]+levelSlack {
						first := draw.First - item.Mesh.FirstIndex()
						c.Draw(vk.Draw{First: 2 * first, Count: 2 * draw.Count, Instances: 1}) // a quad for each triangle
					}
				}
			}
		},
	})
	if s.bodies.shore != nil {
		s.addShore(g, m)
	}
}

// addShore adds the pass that lays the scene's barrier texture over a mask.
func (s *Sea) addShore(g *graph.Graph, m maskPasses) {
	var placement struct {
		Offset, Scale mgl32.Vec2 // from the mask's texture coordinates to the shore's
		Height        float32
	}
	image, sampler := m.textures.Lookup(s.bodies.shore)
	sampler.WrapU, sampler.WrapV = vk.Clamp, vk.Clamp
	g.Add(graph.Pass{
		Name: m.name, When: m.when,
		Program: vk.Program{Fragment: spirv.Builtin("water/shore.frag"), Blend: vk.Add},
		Uses:    []graph.Use{m.image.DrawTo(), image.Level(0).Sample("shore", sampler), graph.Push(&placement)},
		Skip:    func() bool { return s.scene.Water.Barrier == nil || m.skip() },
		Record: func(c *graph.Context) {
			shore, view := s.scene.Water.Barrier, m.view()
			for axis, size := range shore.Size {
				placement.Offset[axis] = float32(0.5 + (xz(view.centre)[axis]-view.halfSide-shore.Position[axis])/size)
				placement.Scale[axis] = float32(2 * view.halfSide / size)
			}
			placement.Height = float32(shore.Height)
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
}
