package water

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// barriers is a mask of what stops waves in the local field. It is redrawn only when that changes.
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

// isBarrier holds for a terrain that is drawn, too.
func isBarrier(item *gpuscene.Item) bool {
	return item.IsTriangles() && (item.Object.Barrier || item.Mesh.Terrain() != nil && !item.Object.Hidden)
}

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

// addBarriers adds the passes that draw the mask.
func (s *Sea) addBarriers(g *graph.Graph, textures gpuscene.Textures) *barriers {
	b := newBarriers(g, s.shape.localSize, nil)
	if last := s.bodies.barriers; last != nil {
		b.present = last.present // for the frames before the next tick
	}
	s.bodies.barriers = b
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		b.gather(s)
		return nil
	})
	s.addMask(g, maskPasses{
		name: "water/barriers", when: graph.EachTick, image: b.image, textures: textures, view: s.localView,
		skip: func() bool { return s.bodies.shore == nil && slices.Equal(b.wanted, b.drawn) },
		items: func() []*gpuscene.Item {
			b.drawn = append(b.drawn[:0], b.wanted...)
			return b.items
		},
	})
	return b
}
