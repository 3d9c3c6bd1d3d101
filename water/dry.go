package water

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/hull"
)

const (
	maxHulls      = 8   // in one frame, as in water/surface.glsl
	maxHullModels = 256 // the layers that every device has
)

// dryHulls keeps the surface out of open boats. Each model has a height map of its floor, and the surface's
// fragment shader discards what lies between that and the rim.
type dryHulls struct {
	drawn   bool           // the present graph draws the surface
	models  []*scene.Model // one for each layer of the height maps
	visible []visibleHull

	candidates gpuscene.ObjectSelection
}

type visibleHull struct {
	hullUniforms
	distance float64 // metres from the view's origin
}

// hullUniforms is the struct Hull of water/surface.glsl. In its box, the model's bounds run from 0 to 1.
type hullUniforms struct {
	BoxFromWorldRows [3]mgl32.Vec4
	Layer, Rim       float32
	_                [2]float32
}

// isBoat reports whether a candidate is an open hull to keep dry.
func (b *bodies) isBoat(o *scene.Object) bool {
	return !o.Hidden && b.hullOf(o.Model).Floor != nil
}

// boatCandidates lists the objects that may be boats. One that stands still may as well be a basin, so it counts only
// if it is marked Dry.
func (b *bodies) boatCandidates() []*scene.Object {
	return b.dry.candidates.Of(b.world, func(o *scene.Object) bool { return o.Mass > 0 || o.Dry || o.Velocity != mgl64.Vec3{} })
}

// dryStale reports whether some boat has no height map, and there is room for one.
func (b *bodies) dryStale() bool {
	if !b.dry.drawn || len(b.dry.models) >= maxHullModels {
		return false
	}
	return slices.ContainsFunc(b.boatCandidates(), func(o *scene.Object) bool {
		return b.isBoat(o) && !slices.Contains(b.dry.models, o.Model)
	})
}

// declareFloors returns the height maps of the boats' floors, as an array with a layer for each model.
func (b *bodies) declareFloors(g *graph.Graph) graph.Image {
	var floors []uint16
	b.dry.drawn = true
	b.dry.models = nil
	for _, o := range b.boatCandidates() {
		if b.isBoat(o) && !slices.Contains(b.dry.models, o.Model) && len(b.dry.models) < maxHullModels {
			b.dry.models = append(b.dry.models, o.Model)
			floors = append(floors, b.hullOf(o.Model).Floor...)
		}
	}
	if floors == nil {
		return gpuscene.Blank(g, vk.Array)
	}
	return graph.NewImage(g, "water.floors", graph.ImageDesc{
		Format: vk.R16, Shape: vk.Array, Width: hull.FloorSize, Height: hull.FloorSize, Layers: len(b.dry.models), Data: graph.Bytes(floors),
	})
}

// hullSlots is how many hulls the surface tests. It does not depend on the view, since each count is a pipeline of its own.
func (b *bodies) hullSlots() (count int) {
	for _, o := range b.boatCandidates() {
		if slices.Contains(b.dry.models, o.Model) && b.isBoat(o) {
			count++
		}
	}
	return min(count, maxHulls)
}

// nearestHulls fills the slots with the nearest boats that are in view and afloat. Unused slots are zero, and hide nothing.
func (b *bodies) nearestHulls(view *gpuscene.View, slots *[maxHulls]hullUniforms) {
	d := &b.dry
	d.visible = d.visible[:0]
	for _, o := range b.boatCandidates() {
		layer := slices.Index(d.models, o.Model)
		if layer < 0 || !b.isBoat(o) {
			continue
		}
		h := b.hullOf(o.Model)
		modelFromBox := mgl64.Translate3D(h.Bounds.Min.Elem()).Mul4(mgl64.Scale3D(h.Bounds.Size().Elem()))
		toOrigin := mgl64.Translate3D(view.Origin.Mul(-1).Elem())
		worldFromBox := toOrigin.Mul4(b.world.WorldFromModel(o)).Mul4(modelFromBox) // relative to the view
		half := mgl64.Vec3{0.5, 0.5, 0.5}
		centre, halfExtent := geom.TransformBox(worldFromBox, half, half)
		rimHeight := worldFromBox.Mul4x1(mgl64.Vec4{0.5, h.Rim, 0.5, 1})[1] + view.Origin[1]
		if rimHeight > b.world.Source.Water.Level && view.Sees(centre.Add(view.Origin), halfExtent) {
			uniforms := hullUniforms{
				BoxFromWorldRows: glsl.Rows(worldFromBox.Inv(), mgl64.Vec3{}), Layer: float32(layer), Rim: float32(h.Rim),
			}
			d.visible = append(d.visible, visibleHull{uniforms, centre.Len()})
		}
	}
	slices.SortFunc(d.visible, func(a, b visibleHull) int { return cmp.Compare(a.distance, b.distance) })
	*slots = [maxHulls]hullUniforms{}
	for i := range min(len(d.visible), maxHulls) {
		slots[i] = d.visible[i].hullUniforms
	}
}
