package water

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

const (
	// wakeGain is the share of the water that a body displaces which becomes waves. A floating body feels
	// its own waves, and below about 0.6 they cannot build up its bobbing.
	wakeGain = 0.45
	// deepestKeel is the metres that a footprint's depth of 1 stands for, as in water/footprint.frag.
	deepestKeel = 64
	// sunkDepth is how many metres down a body's top is when it no longer stirs the surface.
	sunkDepth = 1
	// longestSweep is the most texels that a body moves in a tick. More is a jump, and leaves no wake.
	longestSweep = 64
)

// wakes compares the footprints of the moving items in this tick with those in the last.
type wakes struct {
	// older holds where each item was two ticks ago, if it moved in the last tick.
	older, next map[*draw.Item]mgl64.Mat4
	footprints  [2][]footprint
	area        image.Rectangle // of the local field, that they cover
}

type footprint struct {
	stamp stamp
	draw  vk.Draw
}

func (s *Sea) addWakes(g *graph.Graph) {
	w, size := &s.bodies.wakes, s.shape.localSize
	if w.older == nil {
		w.older, w.next = map[*draw.Item]mgl64.Mat4{}, map[*draw.Item]mgl64.Mat4{}
	}
	var job struct {
		First          [2]int32
		Gain, TickRate float32
	}
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		s.gatherWakes()
		job.First = [2]int32{int32(w.area.Min.X), int32(w.area.Min.Y)}
		job.Gain, job.TickRate = wakeGain, float32(s.scene.TickRate)
		return nil
	})
	still := func() bool { return w.area.Empty() }
	uses := []graph.Use{s.fieldUse(), s.local.Modify("local"), graph.Push(&job)}
	for i, name := range [...]string{"before", "after"} {
		depths := graph.NewImage(g, "water.footprints."+name, graph.ImageDesc{
			Life: graph.Persistent, Format: vk.RG16F, Width: 2 * size, Height: 2 * size,
		})
		uses = append(uses, depths.Sample(name, clamped))
		var pushed stamp
		g.Add(graph.Pass{
			Name: "water/footprints", When: graph.EachTick, Skip: still,
			Program: vk.Program{Vertex: spirv.Builtin("water/plan.vert"), Fragment: spirv.Builtin("water/footprint.frag"), Blend: vk.Add},
			Uses:    append(s.bodies.world.Geometry.PositionUses(), depths.ClearTo(nil), graph.Push(&pushed)),
			Record: func(c *graph.Context) {
				for _, f := range w.footprints[i] {
					pushed = f.stamp
					c.DrawIndexed(f.draw)
				}
			},
		})
	}
	g.Add(graph.Pass{
		Name: "water/wakes", When: graph.EachTick, Program: compute("wake.comp"), Uses: uses, Skip: still,
		Record: func(c *graph.Context) { c.Dispatch(w.area.Dx(), w.area.Dy(), 1) },
	})
}

func (s *Sea) gatherWakes() {
	w := &s.bodies.wakes
	w.footprints[0], w.footprints[1], w.area = w.footprints[0][:0], w.footprints[1][:0], image.Rectangle{}
	for _, item := range s.bodies.world.Items {
		older, moved := w.older[item]
		moves := item.Previous != item.WorldFromMesh
		if !moved && !moves || !isSolid(item) || item.IsDriven() || s.texelsMoved(item, item.Previous, item.WorldFromMesh) > longestSweep {
			continue
		}
		if moves {
			w.next[item] = item.Previous
		}
		if !moved {
			older = item.Previous
		}
		w.footprints[0] = s.sweep(w.footprints[0], item, older, item.Previous)
		w.footprints[1] = s.sweep(w.footprints[1], item, item.Previous, item.WorldFromMesh)
	}
	w.older, w.next = w.next, w.older
	clear(w.next)
	s.localAwake = s.localAwake || !w.area.Empty()
}

func (s *Sea) texelsMoved(item *draw.Item, from, to mgl64.Mat4) float64 {
	shift, turn := draw.TransformBox(to.Sub(from), item.Mesh.Bounds.Center(), item.Mesh.Bounds.Size().Mul(0.5))
	return (shift.Len() + turn.Len()) / s.tuning.texel
}

// sweep adds copies of an item a texel apart along its path. Together they are its mean footprint.
func (s *Sea) sweep(footprints []footprint, item *draw.Item, from, to mgl64.Mat4) []footprint {
	copies, level := mgl64.Clamp(math.Ceil(s.texelsMoved(item, from, to)), 1, longestSweep), s.scene.Water.Level
	for i := 1.0; i <= copies; i++ {
		worldFromMesh := to.Add(from.Sub(to).Mul(1 - i/copies))
		middle, reach := draw.TransformBox(worldFromMesh, item.Mesh.Bounds.Center(), item.Mesh.Bounds.Size().Mul(0.5))
		nearness := min(1-(level-middle[1]-reach[1])/sunkDepth, 1)
		area := s.texelsUnder(middle, reach)
		if middle[1]-reach[1] >= level || nearness <= 0 || area.Empty() {
			continue
		}
		weight := nearness * nearness / copies
		footprints = append(footprints, footprint{s.stampOf(item, worldFromMesh, -weight/deepestKeel), drawOf(item)})
		s.bodies.wakes.area = s.bodies.wakes.area.Union(area)
	}
	return footprints
}

// texelsUnder is the part of the local field that a box can touch.
func (s *Sea) texelsUnder(middle, reach mgl64.Vec3) image.Rectangle {
	texel := func(p mgl64.Vec3, margin float64) image.Point {
		place, size := ground(p).Mul(1/s.tuning.texel).Sub(s.origin), float64(s.shape.localSize)
		return image.Pt(int(mgl64.Clamp(place[0]+margin, 0, size)), int(mgl64.Clamp(place[1]+margin, 0, size)))
	}
	return image.Rectangle{texel(middle.Sub(reach), -1), texel(middle.Add(reach), 2)}
}
