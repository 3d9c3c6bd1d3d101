package ocean

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/physics"
)

// Point and Reading are the structs of ocean/probe.comp, which describes their members.
type Point struct {
	Place           Place
	Unfelt, Padding uint32
}

// Reading is the water at a Point.
type Reading struct {
	Height, SlopeX, SlopeZ, Rise float32
	Orbit                        mgl32.Vec3
	Compression                  float32
	Current                      mgl32.Vec2
	Level                        float32
	WakeHeight                   float32
}

// ProbeCompUses feed ocean/probe.comp, apart from its points and readings.
func (o *Ocean) ProbeCompUses(more ...graph.Use) []graph.Use {
	return append(o.ProbeUses(more...), o.cascades.state.Previous().Read("earlierCascades"))
}

// Float hands a body the readings at its probes, which are some metres apart: the heights, and the mean motion of the
// water. Across the surface, the water accelerates down the slope of the ambient waves. Wakes only lift a body: making
// one costs nothing, so neighbours that rode down each other's would gain energy without end.
func (o *Ocean) Float(f *physics.Floater, spacing mgl64.Vec2, readings []Reading) {
	const across = physics.ProbesAcross
	const smallestStep = 0.05 // metres between two levels; less is a river's slope
	var current mgl32.Vec2
	var orbit mgl32.Vec3
	var compression float32
	var tilt mgl64.Vec2 // the first moments of the ambient waves' heights, in probes from the middle
	for i := range readings {
		r := &readings[i]
		f.Heights[i] = float64(r.Height)
		current, orbit = current.Add(r.Current), orbit.Add(r.Orbit)
		compression += r.Compression
		wave := float64(r.Height - r.Level - r.WakeHeight)
		tilt = tilt.Add(mgl64.Vec2{float64(i%across) - (across-1)/2.0, float64(i/across) - (across-1)/2.0}.Mul(wave))
	}
	level := float64(readings[(len(readings)+across)/2].Level) // near the middle
	f.HasJumped = !f.IsMeasured || math.Abs(level-f.CalmHeight) > smallestStep
	f.IsMeasured, f.CalmHeight = true, level
	share := 1 / float64(len(readings))
	f.Current = mgl64.Vec3{float64(current[0]), 0, float64(current[1])}.Mul(share)
	f.Flow = mgl64.Vec3{float64(orbit[0]), float64(orbit[1]), float64(orbit[2])}.Mul(share)
	f.Wavenumber = o.Weather.Dominant().Wavenumber()

	// The slope of the plane of least squares.
	const varianceOfProbes = (across*across - 1) / 12.0
	var slope mgl64.Vec2
	for axis, metres := range spacing {
		if metres > 0 {
			slope[axis] = mgl64.Clamp(share*tilt[axis]/(varianceOfProbes*metres), -1, 1)
		}
	}
	sway := min(o.choppiness(), 1)
	f.Acceleration = mgl64.Vec3{sway * slope[0], mgl64.Clamp(share*float64(compression), -1, 1), sway * slope[1]}.Mul(-physics.Gravity)
}
