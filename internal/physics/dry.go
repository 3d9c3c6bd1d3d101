package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// DryHull is an object that keeps the water out of its open hull, between the hull's Floor and its Rim.
type DryHull struct {
	*scene.Object
	Hull *hull.Hull
	// Body places it in the world. It may be nil if the object has no parent.
	Body *Body
}

// hold is the space in a DryHull, at one moment. In its box, the model's bounds run from 0 to 1.
type hold struct {
	// centre and halfExtent are its axis-aligned box in the world.
	centre, halfExtent mgl64.Vec3
	DryHull
	worldFromBox mgl64.Mat4
	// rimHeight is that of the middle of the rim, in the world. volume is in cubic metres, and length is the greatest side.
	rimHeight, volume, length float64
}

// placeHolds finds where the dry hulls are, before any body has moved, so that the order of bodies does not matter.
func (force *Buoyancy) placeHolds() {
	clear(force.holds)
	force.holds = force.holds[:0]
	for _, dry := range force.DryHulls {
		if dry.Hull.Floor == nil {
			continue
		}
		bounds := dry.Hull.Bounds
		transform := TransformOf(dry.Object)
		if dry.Body != nil {
			transform = dry.Body.World()
		}
		modelFromBox := mgl64.Translate3D(bounds.Min.Elem()).Mul4(mgl64.Scale3D(bounds.Size().Elem()))
		h := hold{DryHull: dry, worldFromBox: transform.Matrix().Mul4(modelFromBox)}
		half := mgl64.Vec3{0.5, 0.5, 0.5}
		h.centre, h.halfExtent = geom.TransformBox(h.worldFromBox, half, half)
		h.rimHeight = h.worldFromBox.Mul4x1(mgl64.Vec4{0.5, dry.Hull.Rim, 0.5, 1})[1]
		h.volume = dry.Hull.Whole.Volume * math.Abs(transform.Scale[0]*transform.Scale[1]*transform.Scale[2])
		h.length = greatestSide(bounds, transform.Scale)
		force.holds = append(force.holds, h)
	}
}

// isAboard reports whether the part of a body that is below the surface, at some height in the world, lies in a hold.
func (force *Buoyancy) isAboard(r *rigid, surface float64) bool {
	if len(force.holds) == 0 {
		return false
	}
	point := r.wetMiddle(surface)
	for i := range force.holds {
		h := &force.holds[i]
		if math.Abs(point[0]-h.centre[0]) > h.halfExtent[0] || math.Abs(point[2]-h.centre[2]) > h.halfExtent[2] {
			continue
		}
		if h.rimHeight > surface && h.hasRoomFor(r) && h.contains(point) {
			return true
		}
	}
	return false
}

// hasRoomFor reports whether a body could be a hold's cargo. Bodies pass through each other, and two boats that overlap
// must not both sink. This also rules out the hold's own object.
func (h *hold) hasRoomFor(r *rigid) bool {
	return r.volume() < h.volume/2 && max(r.size[0], r.size[2]) < h.length
}

// contains reports whether a point of the world lies between the floor and the rim.
func (h *hold) contains(point mgl64.Vec3) bool {
	// The box's axes are at right angles, so projecting onto each inverts the transform.
	offset := point.Sub(h.worldFromBox.Col(3).Vec3())
	var inBox mgl64.Vec3
	for axis := range inBox {
		side := h.worldFromBox.Col(axis).Vec3()
		inBox[axis] = offset.Dot(side) / side.LenSqr()
		if !(inBox[axis] >= 0 && inBox[axis] < 1) {
			return false
		}
	}
	column, row := int(inBox[0]*hull.FloorSize), int(inBox[2]*hull.FloorSize)
	floor := float64(h.Hull.Floor[row*hull.FloorSize+column]) / math.MaxUint16
	return inBox[1] > floor && inBox[1] < h.Hull.Rim
}
