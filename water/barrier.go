package water

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// tallestBarrier is how many metres above the water faces are counted.
const tallestBarrier = 1e5

// barriers is a picture of what stops waves in the local field. It is drawn again when that changes.
type barriers struct {
	image   graph.Image
	present bool

	items         []*draw.Item
	wanted, drawn []placedStamp
}

type placedStamp struct {
	stamp  uint64
	middle mgl64.Vec3
}

func newBarriers(g *graph.Graph, size int, data []byte) *barriers {
	return &barriers{image: graph.NewImage(g, "water.barriers", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.RGBA16F, Width: size, Height: size, Data: data,
	})}
}

func noBarriers(g *graph.Graph) *barriers {
	return newBarriers(g, 1, make([]byte, vk.RGBA16F.TexelSize()))
}

func shoreTexture(w *scene.Water) *scene.Texture {
	if w == nil || w.Barrier == nil {
		return nil
	}
	return w.Barrier.Texture
}

func (b *barriers) gather(s *Sea) {
	b.items, b.wanted = b.items[:0], b.wanted[:0]
	middle, _ := s.extent()
	for _, item := range s.bodies.world.Items {
		if item.Object.Barrier && isSolid(item) && item.Center[1]+item.Reach[1] > middle[1] && !s.texelsUnder(item.Center, item.Reach).Empty() {
			b.items, b.wanted = append(b.items, item), append(b.wanted, placedStamp{item.Stamp, middle})
		}
	}
	b.present = len(b.items) > 0 || s.bodies.shore != nil
}

func (s *Sea) addBarriers(g *graph.Graph, textures draw.Textures) *barriers {
	b, geometry := newBarriers(g, s.shape.localSize, nil), &s.bodies.world.Geometry
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		b.gather(s)
		return nil
	})
	var pushed stamp
	winding := vk.Program{Vertex: spirv.Builtin("water/plan.vert"), Fragment: spirv.Builtin("water/winding.frag"), Blend: vk.Add}
	outline := vk.Program{Vertex: spirv.Builtin("water/outline.vert"), Fragment: spirv.Builtin("water/outline.frag"), Blend: vk.Add}
	g.Add(graph.Pass{
		Name: "water/barriers", When: graph.EachTick, Programs: draw.These(winding, outline),
		Uses: append(geometry.PositionUses(),
			geometry.Positions.Read("Positions"), geometry.Indices.Read("Indices"), b.image.ClearTo(nil), graph.Push(&pushed)),
		Skip: func() bool { return s.bodies.shore == nil && slices.Equal(b.wanted, b.drawn) },
		Record: func(c *graph.Context) {
			b.drawn = append(b.drawn[:0], b.wanted...)
			for _, item := range b.items {
				pushed, winding.Mirrored = s.stampOf(item, item.WorldFromMesh, 1/tallestBarrier), item.Mirrored
				c.Use(winding)
				c.DrawIndexed(drawOf(item))
				c.Use(outline)
				c.Draw(vk.Draw{Count: 2 * len(item.Mesh.Source.Indices), Instances: 1})
			}
		},
	})
	if s.bodies.shore != nil {
		s.addShore(g, b.image, textures)
	}
	return b
}

func (s *Sea) addShore(g *graph.Graph, to graph.Image, textures draw.Textures) {
	var placing struct {
		Offset, Scale mgl32.Vec2
		Height        float32
	}
	picture, sampler := textures.Lookup(s.bodies.shore)
	sampler.WrapU, sampler.WrapV = vk.Clamp, vk.Clamp
	g.Add(graph.Pass{
		Name: "water/barriers", When: graph.EachTick,
		Program: vk.Program{Fragment: spirv.Builtin("water/shore.frag"), Blend: vk.Add},
		Uses:    []graph.Use{to.DrawTo(), picture.Sample("shore", sampler), graph.Push(&placing)},
		Skip:    func() bool { return s.scene.Water.Barrier == nil },
		Record: func(c *graph.Context) {
			shore := s.scene.Water.Barrier
			_, half := s.extent()
			for axis, size := range shore.Size {
				placing.Offset[axis] = float32(0.5 + (s.Origin()[axis]-shore.Position[axis])/size)
				placing.Scale[axis] = float32(2 * half / size)
			}
			placing.Height = float32(shore.Height)
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
}
