package frame

import (
	"cmp"
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// Camera is the scene's camera, or that of a texture, as a view.
type Camera struct {
	gpuscene.View
	// Previous is the view of the frame before, or in the first frame and after a teleport the same one.
	Previous gpuscene.View
	// SampleIndex counts the frames that are being accumulated into one image.
	SampleIndex int
	History     History

	settings *scene.Camera // nil for the scene's
	drawn    gpuscene.View // in the last frame
	hasDrawn bool
	cuts     uint64 // the scene's CameraCuts then
}

func (c *Camera) startFrame(s *gpuscene.Scene, finishedSize image.Point) {
	c.look(s, SampleOf(c.SampleIndex, s.Source.Render.Accumulate))
	if !c.hasDrawn || c.cuts != s.CameraCuts {
		c.drawn, c.hasDrawn, c.cuts = c.View, true, s.CameraCuts
	}
	c.Previous, c.drawn = c.drawn, c.View
	if !UsesTAA(&s.Source.Render) {
		c.History.Length = 0
		return
	}
	c.History.startFrame(s, finishedSize, c)
	c.applyJitter()
}

// look makes the view that of the camera's settings, at the scene's time.
func (c *Camera) look(s *gpuscene.Scene, sample Sample) {
	settings := new(cmp.Or(c.settings, &s.Source.Camera).At(s.Time))
	s.AnimateCamera(settings)
	c.Eye, c.Facing = s.DrawnCamera(settings)
	c.Origin = c.Eye
	aspect := float64(c.Width) / float64(c.Height)
	distance := settings.Target.Sub(settings.Position).Len()
	c.TargetDistance = distance
	if half := settings.Height / 2; half > 0 {
		near, far := c.orthographicDepths(s, half*aspect, half, distance)
		c.ClipFromView = gpuscene.Orthographic(half*aspect, half, cmp.Or(settings.Near, near), cmp.Or(settings.Far, max(far, 2*settings.Near)))
	} else {
		// Reversed float depth is as precise with a tiny near plane: 2 mm, or less in a tiny scene.
		near := cmp.Or(settings.Near, min(distance, 2, cmp.Or(settings.Far, distance))/1000)
		tan := math.Tan(mgl64.DegToRad(settings.FOV) / 2)
		c.ClipFromView = gpuscene.Perspective(tan*aspect, tan, near, settings.Far)
	}
	c.jitter(settings, sample)
	c.Update()
}

// RayThrough returns the ray of a camera that follows nothing, through a point of this view's image, which runs from (0, 0)
// at the top left to (1, 1). Its direction is of unit length, and its length is 0 if the camera has no far plane.
func (c *Camera) RayThrough(s *gpuscene.Scene, settings *scene.Camera, x, y float64) (origin, direction mgl64.Vec3, length float64) {
	var view Camera
	view.Eye, view.Facing = settings.Position, scene.Facing(settings.Position, settings.Target, settings.Up)
	aspect := float64(c.Width) / float64(c.Height)
	aside := view.Facing.Mul3x1(mgl64.Vec3{(2*x - 1) * aspect, 1 - 2*y, 0}) // in halves of the image's height
	origin, direction = view.Eye, view.Forward()
	near := settings.Near
	if half := settings.Height / 2; half > 0 {
		origin = origin.Add(aside.Mul(half))
		clearingWater, _ := view.orthographicDepths(s, half*aspect, half, 0)
		near = cmp.Or(near, clearingWater)
	} else {
		direction = direction.Add(aside.Mul(math.Tan(mgl64.DegToRad(settings.FOV) / 2)))
	}
	if settings.Far > 0 {
		length = (settings.Far - near) * direction.Len()
	}
	return origin.Add(direction.Mul(near)), direction.Normalize(), length
}

// orthographicDepths bounds what an orthographic view can see. It must be finite, and is no deeper than it
// has to be, as its depth is spread evenly.
func (c *Camera) orthographicDepths(s *gpuscene.Scene, halfWidth, halfHeight, distance float64) (near, far float64) {
	const unbounded = 2000 // half heights, for what the host has no bounds of
	far = max(100*halfHeight, 10*distance)
	if !s.Bounds.Empty() {
		far = max(far, 2*s.Bounds.Center().Sub(c.Eye).Len()+s.Bounds.Size().Len())
	}
	if len(s.Source.Particles) > 0 {
		far = max(far, unbounded*halfHeight)
	}
	// Every ray must meet the water, also those that would start beneath it.
	water, descent := s.Source.Water, c.Facing.At(1, 2)
	if water != nil && descent > 0 && c.Eye[1] >= water.Level {
		const waves = 1 // metres
		rise := halfWidth*math.Abs(c.Facing.At(1, 0)) + halfHeight*math.Abs(c.Facing.At(1, 1)) + waves
		height, limit := c.Eye[1]-water.Level, unbounded*halfHeight
		far = max(far, min((height+rise)/descent, limit))
		if height < rise-waves {
			near = max((height-rise)/descent, -limit)
		}
	}
	return near, far
}
