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
	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const (
	maxHulls      = 8   // in one frame, as in water/hull.glsl
	maxHullShapes = 256 // the layers that every device has
)

// dryHulls keeps the surface out of open boats. Each model has a height map of its floor, and the surface's
// fragment shader discards what lies between that and the rim.
type dryHulls struct {
	floors  graph.Image  // not valid unless the present graph has the height maps
	hulls   []*hull.Hull // one for each layer of the height maps
	visible []visibleHull

	candidates gpuscene.ObjectSelection
	// boats are those of one revision of one world.
	boats    []physics.DryHull
	world    *gpuscene.Scene
	revision uint64
}

type visibleHull struct {
	hullUniforms
	distance float64 // metres from the origin
}

// hullUniforms is the struct Hull of water/hull.glsl. In its box, the model's bounds run from 0 to 1.
type hullUniforms struct {
	BoxFromWorldRows [3]mgl32.Vec4
	Layer, Rim, RimY float32
	_                float32
}

// mayBeBoat reports whether an object is kept dry if its hull is open. One that stands still may as well be a basin,
// so it counts only if it is marked Dry.
func mayBeBoat(o *scene.Object) bool { return o.Dry || isMobile(o) }

// findBoats lists the boats, if the world's objects have changed. That makes every hull that the sea and buoyancy will
// need, so a broken model is an error here, before any tick has begun.
func (b *bodies) findBoats() error {
	d := &b.dry
	if d.world == b.world && d.revision == b.world.ObjectsRevision {
		return nil
	}
	var boats []physics.DryHull
	for _, o := range d.candidates.Of(b.world, mayBeBoat) {
		if o.Hidden && o.Mass == 0 {
			continue
		}
		h, err := b.world.BodyOf(o).Hull()
		if err != nil {
			return err
		}
		if !o.Hidden && h.Floor != nil {
			boats = append(boats, physics.DryHull{Object: o, Hull: h, Body: b.world.BodyOf(o)})
		}
	}
	d.boats, d.world, d.revision = boats, b.world, b.world.ObjectsRevision
	b.buoyancy.DryHulls = boats
	return nil
}

// stale reports whether some boat has no height map, and there is room for one.
func (d *dryHulls) stale() bool {
	if !d.floors.Valid() || len(d.hulls) >= maxHullShapes {
		return false
	}
	return slices.ContainsFunc(d.boats, func(o physics.DryHull) bool { return !slices.Contains(d.hulls, o.Hull) })
}

// declareFloors returns the height maps of the boats' floors, as an array with a layer for each model.
func (b *bodies) declareFloors(g *graph.Graph) graph.Image {
	if !b.dry.floors.Valid() {
		b.dry.floors = b.newFloors(g)
	}
	return b.dry.floors
}

func (b *bodies) newFloors(g *graph.Graph) graph.Image {
	var floors []uint16
	b.dry.hulls = nil
	for _, o := range b.dry.boats {
		if !slices.Contains(b.dry.hulls, o.Hull) && len(b.dry.hulls) < maxHullShapes {
			b.dry.hulls = append(b.dry.hulls, o.Hull)
			floors = append(floors, o.Hull.Floor...)
		}
	}
	if floors == nil {
		return gpuscene.Blank(g, vk.Array)
	}
	return graph.NewImage(g, "water.floors", graph.ImageDesc{
		Format: vk.R16, Shape: vk.Array, Width: hull.FloorSize, Height: hull.FloorSize, Layers: len(b.dry.hulls), Data: graph.Bytes(floors),
	})
}

// hullSlots is how many hulls the surface tests. It does not depend on the view, since each count is a pipeline of its own.
func (b *bodies) hullSlots() (count int) {
	for _, o := range b.dry.boats {
		if slices.Contains(b.dry.hulls, o.Hull) {
			count++
		}
	}
	return min(count, maxHulls)
}

// nearestHulls fills the slots with the boats nearest to an origin that are in view, if there is one, and may be afloat: their rims are above the deepest
// trough, which is a height in the world. The shaders judge the rest. Unused slots are zero, and hide nothing.
func (b *bodies) nearestHulls(origin mgl64.Vec3, view *gpuscene.View, trough float64, slots *[maxHulls]hullUniforms) {
	d := &b.dry
	d.visible = d.visible[:0]
	for _, o := range b.dry.boats {
		layer := slices.Index(d.hulls, o.Hull)
		if layer < 0 {
			continue
		}
		h := o.Hull
		modelFromBox := mgl64.Translate3D(h.Bounds.Min.Elem()).Mul4(mgl64.Scale3D(h.Bounds.Size().Elem()))
		toOrigin := mgl64.Translate3D(origin.Mul(-1).Elem())
		worldFromBox := toOrigin.Mul4(b.world.WorldFromModel(o.Object)).Mul4(modelFromBox)
		half := mgl64.Vec3{0.5, 0.5, 0.5}
		centre, halfExtent := geom.TransformBox(worldFromBox, half, half)
		rimY := worldFromBox.Mul4x1(mgl64.Vec4{0.5, h.Rim, 0.5, 1})[1]
		if rimY+origin[1] > trough && (view == nil || view.Sees(centre.Add(origin), halfExtent)) {
			uniforms := hullUniforms{
				BoxFromWorldRows: glsl.Rows(worldFromBox.Inv(), mgl64.Vec3{}), Layer: float32(layer), Rim: float32(h.Rim),
				RimY: float32(rimY),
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
