package water

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/hull"
)

const (
	maxHulls      = 8   // in one frame, as in water/surface.glsl
	maxHullModels = 256 // the layers that every device has
)

// dryHulls keeps the surface out of open boats.
type dryHulls struct {
	drawn  bool
	models []*scene.Model // one for each layer of the floors
	seen   []seenHull
}

type seenHull struct {
	hullUniforms
	distance float64
}

type hullUniforms struct {
	BoxFromWorldRows [3]mgl32.Vec4
	Layer, Rim       float32
	_                [2]float32
}

// isBoat leaves out what stands still, which may as well be a basin.
func (b *bodies) isBoat(o *scene.Object) bool {
	return (o.Mass > 0 || o.Dry || o.Velocity != mgl64.Vec3{}) && !o.Hidden && b.hullOf(o.Model).Floor != nil
}

func (b *bodies) dryStale() bool {
	return b.dry.drawn && len(b.dry.models) < maxHullModels && slices.ContainsFunc(b.world.Scene.Objects, func(o *scene.Object) bool {
		return b.isBoat(o) && !slices.Contains(b.dry.models, o.Model)
	})
}

func (b *bodies) declareFloors(g *graph.Graph) graph.Image {
	var floors []uint16
	b.dry.drawn, b.dry.models = true, nil
	for _, o := range b.world.Scene.Objects {
		if b.isBoat(o) && !slices.Contains(b.dry.models, o.Model) && len(b.dry.models) < maxHullModels {
			b.dry.models, floors = append(b.dry.models, o.Model), append(floors, b.hullOf(o.Model).Floor...)
		}
	}
	if floors == nil {
		return draw.Blank(g, vk.Array)
	}
	return graph.NewImage(g, "water.floors", graph.ImageDesc{
		Format: vk.R16, Shape: vk.Array, Width: hull.FloorSize, Height: hull.FloorSize, Layers: len(b.dry.models), Data: graph.Bytes(floors),
	})
}

// hullSlots is how many hulls the surface tests. It does not depend on the view, since each count is a pipeline of its own.
func (b *bodies) hullSlots() (count int) {
	for _, o := range b.world.Scene.Objects {
		if slices.Contains(b.dry.models, o.Model) && b.isBoat(o) {
			count++
		}
	}
	return min(count, maxHulls)
}

// nearestHulls describes the boats nearest to the eye.
func (b *bodies) nearestHulls(view *draw.View, slots *[maxHulls]hullUniforms) {
	d, level := &b.dry, b.world.Scene.Water.Level
	d.seen, *slots = d.seen[:0], [maxHulls]hullUniforms{}
	for _, o := range b.world.Scene.Objects {
		layer := slices.Index(d.models, o.Model)
		if layer < 0 || !b.isBoat(o) {
			continue
		}
		h := b.hullOf(o.Model)
		corner, size := h.Bounds.Min, h.Bounds.Size()
		worldFromBox := mgl64.Translate3D(-view.Origin[0], -view.Origin[1], -view.Origin[2]).Mul4(b.world.WorldFromModel(o)).
			Mul4(mgl64.Translate3D(corner.Elem())).Mul4(mgl64.Scale3D(size.Elem()))
		half := mgl64.Vec3{0.5, 0.5, 0.5}
		middle, reach := draw.TransformBox(worldFromBox, half, half)
		afloat := worldFromBox.Mul4x1(mgl64.Vec4{0.5, h.Rim, 0.5, 1})[1]+view.Origin[1] > level
		if afloat && view.Sees(middle.Add(view.Origin), reach) {
			rows := draw.Rows(worldFromBox.Inv(), mgl64.Vec3{})
			d.seen = append(d.seen, seenHull{hullUniforms{BoxFromWorldRows: rows, Layer: float32(layer), Rim: float32(h.Rim)}, middle.Len()})
		}
	}
	slices.SortFunc(d.seen, func(a, b seenHull) int { return cmp.Compare(a.distance, b.distance) })
	for i, seen := range d.seen[:min(len(d.seen), maxHulls)] {
		slots[i] = seen.hullUniforms
	}
}
