package frame

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// UsesTAA reports whether frames are jittered and blended with earlier ones. Accumulation takes the place of that.
func UsesTAA(r *scene.Render) bool { return r.TAA && r.Accumulate <= 1 }

// History is how a frame stands to those before it, for temporal antialiasing.
type History struct {
	// Number is the frame's: how often the program has moved time on, whether or not it drew. The renderer sets it.
	Number int64

	// Length counts the frames that have been drawn since the last cut, with this one. It is 0 without TAA.
	Length int
	// Seconds is the time since the last frame.
	Seconds float64
	// Jitter is where each pixel is sampled, in pixels right and down from its centre.
	Jitter mgl64.Vec2

	// These are of the last frame.
	number, repeats int64
	time, eyeTravel float64
	shot            shot
}

// shot is what stays the same from one cut to the next.
type shot struct {
	source     *scene.Scene
	size       image.Point
	cameraCuts uint64
}

// startFrame notes a frame of a size, given its camera.
func (h *History) startFrame(s *gpuscene.Scene, size image.Point, camera *Camera) {
	const (
		longestGap   = 0.5         // seconds
		sharpestTurn = math.Pi / 6 // in one frame
	)
	view, previous := &camera.View, &camera.Previous
	now := shot{s.Source, size, s.CameraCuts}
	h.Seconds = s.Time - h.time
	// An eye has leapt if it goes much further than in the last frame, and a good part of the way to its target.
	travel := view.Eye.Sub(previous.Eye).Len()
	hasLeapt := travel > 4*h.eyeTravel+camera.TargetDistance/4
	hasTurned := view.Forward().Dot(previous.Forward()) < math.Cos(sharpestTurn)
	if now != h.shot || hasLeapt || hasTurned || math.Abs(h.Seconds) > longestGap {
		h.Length = 0
	}
	h.Length++

	// Frames that repeat one time go back through the sequence, so that they and those to come are one run of it.
	h.repeats++
	if h.Number != h.number || h.Length == 1 {
		h.repeats = 0
	}
	h.Jitter = jitterOf(h.Number - h.repeats)
	h.number, h.time, h.eyeTravel, h.shot = h.Number, s.Time, travel, now
}

// jitterOf is Roberts's R2 sequence, centred on 0. Unlike Halton's, it covers the pixel evenly from any start, and also
// when only every second or third point is drawn.
func jitterOf(index int64) mgl64.Vec2 {
	const plastic = 1.324717957244746 // the real root of x³ = x + 1
	return mgl64.Vec2{math.Remainder(float64(index)/plastic, 1), math.Remainder(float64(index)/(plastic*plastic), 1)}
}

// applyJitter shifts this view and the previous one alike, so that motion vectors do not see it.
func (c *Camera) applyJitter() {
	shift := mgl64.Vec2{2 * c.History.Jitter[0] / float64(c.Width), 2 * c.History.Jitter[1] / float64(c.Height)}
	for _, view := range [...]*gpuscene.View{&c.View, &c.Previous} {
		m := &view.ClipFromView
		if view.IsOrthographic() {
			m[12], m[13] = -shift[0], -shift[1]
		} else {
			m[8], m[9] = shift[0], shift[1]
		}
		view.Update()
	}
}
