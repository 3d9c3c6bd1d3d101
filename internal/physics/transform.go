package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Transform scales a model along its own axes, rotates it, and then moves it into the world.
type Transform struct {
	Position mgl64.Vec3
	Rotation mgl64.Quat
	Scale    mgl64.Vec3
}

// TransformOf is where an object now is.
func TransformOf(o *scene.Object) Transform { return Transform{o.Position, o.Rotation, o.Scale} }

func (t *Transform) setFrom(o *scene.Object) {
	t.Position = o.Position
	t.Rotation = o.Rotation
	t.Scale = o.Scale
}

func (t *Transform) isThatOf(o *scene.Object) bool {
	return t.Position == o.Position && t.Rotation == o.Rotation && t.Scale == o.Scale
}

// Matrix returns the transform as world from model.
func (t *Transform) Matrix() (m mgl64.Mat4) {
	t.MatrixTo(&m)
	return m
}

// MatrixTo is Matrix without a copy. It runs for every moving object in every frame, and so is written in scalars, which
// Go keeps in registers as it does not mathgl's arrays.
func (t *Transform) MatrixTo(m *mgl64.Mat4) {
	w, x, y, z := normalized(t.Rotation.W, t.Rotation.V[0], t.Rotation.V[1], t.Rotation.V[2])
	width, height, depth := t.Scale[0], t.Scale[1], t.Scale[2]
	m[0], m[1], m[2], m[3] = (1-2*y*y-2*z*z)*width, (2*x*y+2*w*z)*width, (2*x*z-2*w*y)*width, 0
	m[4], m[5], m[6], m[7] = (2*x*y-2*w*z)*height, (1-2*x*x-2*z*z)*height, (2*y*z+2*w*x)*height, 0
	m[8], m[9], m[10], m[11] = (2*x*z+2*w*y)*depth, (2*y*z-2*w*x)*depth, (1-2*x*x-2*y*y)*depth, 0
	m[12], m[13], m[14], m[15] = t.Position[0], t.Position[1], t.Position[2], 1
}

// RigidMatrix is Matrix without the scale.
func (t Transform) RigidMatrix() mgl64.Mat4 {
	t.Scale = mgl64.Vec3{1, 1, 1}
	return t.Matrix()
}

// normalized scales a quaternion to unit length. Like mathgl, it leaves one that nearly has it as it is.
func normalized(w, x, y, z float64) (unitW, unitX, unitY, unitZ float64) {
	const tolerance = 4e-10
	squaredLength := w*w + x*x + y*y + z*z
	if math.Abs(squaredLength-1) < tolerance {
		return w, x, y, z
	}
	scale := 1 / math.Sqrt(squaredLength)
	return w * scale, x * scale, y * scale, z * scale
}

// interpolate goes from one transform at 0 to another at 1, and on beyond either.
func interpolate(from, to *Transform, t float64) Transform {
	return Transform{
		Position: lerp(from.Position, to.Position, t),
		Rotation: slerp(from.Rotation, to.Rotation, t),
		Scale:    lerp(from.Scale, to.Scale, t),
	}
}

func lerp(from, to mgl64.Vec3, t float64) mgl64.Vec3 {
	return mgl64.Vec3{from[0] + (to[0]-from[0])*t, from[1] + (to[1]-from[1])*t, from[2] + (to[2]-from[2])*t}
}

// slerp turns at an even rate by the shorter way, also for t outside 0 to 1.
func slerp(from, to mgl64.Quat, t float64) mgl64.Quat {
	if from == to {
		return to
	}
	turn := to.Mul(from.Inverse())
	if turn.W < 0 {
		turn = turn.Scale(-1)
	}
	sine := turn.V.Len()
	if sine == 0 {
		return to
	}
	return mgl64.QuatRotate(2*math.Atan2(sine, turn.W)*t, turn.V.Mul(1/sine)).Mul(from)
}
