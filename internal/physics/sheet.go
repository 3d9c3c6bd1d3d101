package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// sheet is the hull that stands in for a model with no volume, and what it was made from.
type sheet struct {
	model *hull.Hull
	scale mgl64.Vec3
	mass  float64
	hull  *hull.Hull // in metres; nil if the model has a volume, or no area either
}

// shape sets r to an object as it floats, given its model's hull. A model with no volume gets a sheet.
func (f *Floater) shape(r *rigid, o *scene.Object, model *hull.Hull) {
	if f.sheet.model != model || f.sheet.scale != o.Scale || f.sheet.mass != o.Mass {
		r.set(o, model, o.Scale)
		f.sheet = sheet{model, o.Scale, o.Mass, sheetOf(r)}
	}
	if f.sheet.hull == nil {
		r.set(o, model, o.Scale)
	} else {
		r.set(o, f.sheet.hull, mgl64.Vec3{1, 1, 1})
	}
}

// sheetOf gives a body with no volume the thickness at which a quarter of it is under water, so that its
// mesh lies just above the surface. One that would have to be thicker than a tenth of its width lies deeper, or sinks.
func sheetOf(r *rigid) *hull.Hull {
	const (
		thinnest = 0.001 // metres
		rounding = 1e-6  // of its width: a flat mesh's float32 vertices can enclose this much thickness
	)
	area := r.hull.Area(r.scale)
	width := math.Sqrt(area)
	if r.volume() >= rounding*width*area {
		return nil
	}
	thickness := max(4*r.Mass/(WaterDensity*area), thinnest)
	return r.hull.Sheet(r.scale, min(thickness, width/10))
}
