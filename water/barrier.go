package water

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// tallestBarrier is the height above the water, in metres, up to which faces count towards a winding number.
const tallestBarrier = 1e5

// barriers is a mask of what stops waves in the local field. It is redrawn only when that changes.
//
// Red is the winding number of the barrier objects at the water's level, and green marks their outlines there.
// Blue and alpha are the height, in metres, and the strength of the shore texture.
type barriers struct {
	image   graph.Image
	present bool // some object or texture stops waves in this tick

	candidates    gpuscene.Selection
	items         []*gpuscene.Item
	wanted, drawn []barrierKey // what the mask should hold, and what it does
}

// barrierKey changes whenever an item's part of the mask does.
type barrierKey struct {
	revision    uint64
	fieldCentre mgl64.Vec3
}

func newBarriers(g *graph.Graph, size int, data []byte) *barriers {
	return &barriers{image: graph.NewImage(g, "water.barriers", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.RGBA16F, Width: size, Height: size, Data: data,
	})}
}

// noBarriers is a placeholder of one empty texel, for a sea that has no world.
func noBarriers(g *graph.Graph) *barriers {
	return newBarriers(g, 1, make([]byte, vk.RGBA16F.TexelSize()))
}

func shoreTexture(w *scene.Water) *scene.Texture {
	if w == nil || w.Barrier == nil {
		return nil
	}
	return w.Barrier.Texture
}

func isBarrier(item *gpuscene.Item) bool { return item.Object.Barrier && item.IsTriangles() }

// gather lists the barrier items that rise above the water within the local field.
func (b *barriers) gather(s *Sea) {
	b.items = b.items[:0]
	b.wanted = b.wanted[:0]
	centre, _ := s.localBounds()
	for _, item := range b.candidates.Of(s.bodies.world, isBarrier) {
		top := item.Center[1] + item.HalfExtent[1]
		if top > centre[1] && !s.texelsUnder(item.Center, item.HalfExtent).Empty() {
			b.items = append(b.items, item)
			b.wanted = append(b.wanted, barrierKey{item.Revision, centre})
		}
	}
	b.present = len(b.items) > 0 || s.bodies.shore != nil
}

// addBarriers adds the passes that draw the mask. Each mesh is drawn twice from above: its faces give the winding
// number, which fills a closed shape, and its outline at the water's level catches walls thinner than a texel.
func (s *Sea) addBarriers(g *graph.Graph, textures gpuscene.Textures) *barriers {
	b := newBarriers(g, s.shape.localSize, nil)
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		b.gather(s)
		return nil
	})
	var push topDownPush
	geometry := &s.bodies.world.Geometry
	winding := vk.Program{Vertex: spirv.Builtin("water/top_down.vert"), Fragment: spirv.Builtin("water/winding.frag"), Blend: vk.Add}
	outline := vk.Program{Vertex: spirv.Builtin("water/outline.vert"), Fragment: spirv.Builtin("water/outline.frag"), Blend: vk.Add}
	g.Add(graph.Pass{
		Name: "water/barriers", When: graph.EachTick, Programs: programs.These(winding, outline),
		Uses: append(geometry.PositionUses(),
			geometry.Positions.Read("Positions"), geometry.Indices.Read("Indices"), b.image.ClearTo(nil), graph.Push(&push)),
		Skip: func() bool { return s.bodies.shore == nil && slices.Equal(b.wanted, b.drawn) },
		Record: func(c *graph.Context) {
			b.drawn = append(b.drawn[:0], b.wanted...)
			for _, item := range b.items {
				push = s.topDown(item, item.WorldFromMesh, 1/tallestBarrier)
				winding.Mirrored = item.Mirrored
				c.Use(winding)
				c.DrawIndexed(item.Draw())
				c.Use(outline)
				c.Draw(vk.Draw{Count: 2 * len(item.Mesh.Source.Indices), Instances: 1}) // a quad for each triangle
			}
		},
	})
	if s.bodies.shore != nil {
		s.addShore(g, b.image, textures)
	}
	return b
}

// addShore adds the pass that lays the scene's barrier texture over the mask.
func (s *Sea) addShore(g *graph.Graph, mask graph.Image, textures gpuscene.Textures) {
	var placement struct {
		Offset, Scale mgl32.Vec2 // from the local field's texture coordinates to the shore's
		Height        float32
	}
	image, sampler := textures.Lookup(s.bodies.shore)
	sampler.WrapU, sampler.WrapV = vk.Clamp, vk.Clamp
	g.Add(graph.Pass{
		Name: "water/barriers", When: graph.EachTick,
		Program: vk.Program{Fragment: spirv.Builtin("water/shore.frag"), Blend: vk.Add},
		Uses:    []graph.Use{mask.DrawTo(), image.Sample("shore", sampler), graph.Push(&placement)},
		Skip:    func() bool { return s.scene.Water.Barrier == nil },
		Record: func(c *graph.Context) {
			shore := s.scene.Water.Barrier
			_, halfSide := s.localBounds()
			for axis, size := range shore.Size {
				placement.Offset[axis] = float32(0.5 + (s.Origin()[axis]-shore.Position[axis])/size)
				placement.Scale[axis] = float32(2 * halfSide / size)
			}
			placement.Height = float32(shore.Height)
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
}
