package draw

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// LookThrough makes the view that of the scene's camera.
func (v *View) LookThrough(w *World, exposure Exposure) {
	camera := &w.Scene.Camera
	v.Eye, v.Facing = camera.Position, scene.Facing(camera.Position, camera.Target, camera.Up)
	if camera.Follow != nil {
		v.Eye = v.Eye.Add(w.PositionOf(camera.Follow))
	}
	v.Origin = v.Eye
	aspect, distance := float64(v.Width)/float64(v.Height), camera.Target.Sub(camera.Position).Len()
	if half := camera.Height / 2; half > 0 {
		near, far := v.parallelDepths(w, half*aspect, half, distance)
		v.ClipFromView = Orthographic(half*aspect, half, cmp.Or(camera.Near, near), cmp.Or(camera.Far, max(far, 2*camera.Near)))
	} else {
		// Reversed float depth is as precise with a tiny near plane.
		near := cmp.Or(camera.Near, min(distance, 2, cmp.Or(camera.Far, distance))/1000)
		tan := math.Tan(mgl64.DegToRad(camera.FOV) / 2)
		v.ClipFromView = Perspective(tan*aspect, tan, near, camera.Far)
	}
	v.expose(camera, exposure)
	v.Update()
}

// parallelDepths bounds what an orthographic view can see. It must be finite, and is no deeper than it
// has to be, as its depth is spread evenly.
func (v *View) parallelDepths(w *World, halfWidth, halfHeight, distance float64) (near, far float64) {
	const unbounded = 2000 // half heights, for what the host has no bounds of
	far = max(100*halfHeight, 10*distance)
	if !w.Bounds.Empty() {
		far = max(far, 2*w.Bounds.Center().Sub(v.Eye).Len()+w.Bounds.Size().Len())
	}
	if len(w.Scene.Particles) > 0 {
		far = max(far, unbounded*halfHeight)
	}
	// Every ray must meet the water, also those that would start beneath it.
	if water, descent := w.Scene.Water, v.Facing.At(1, 2); water != nil && descent > 0 && v.Eye[1] >= water.Level {
		const waves = 1
		rise := halfWidth*math.Abs(v.Facing.At(1, 0)) + halfHeight*math.Abs(v.Facing.At(1, 1)) + waves
		height, limit := v.Eye[1]-water.Level, unbounded*halfHeight
		far = max(far, min((height+rise)/descent, limit))
		if height < rise-waves {
			near = max((height-rise)/descent, -limit)
		}
	}
	return near, far
}
