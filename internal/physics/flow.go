package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// motion is how the water moves around a body, in the world's axes.
type motion struct {
	velocity, acceleration mgl64.Vec3
}

// motionAt is the water's motion at the middle of the wet part of a body's box. In deep water, the orbits of a wave
// of wavenumber k shrink with the depth d as exp(-k d).
func (f *Floater) motionAt(r *rigid, level float64) motion {
	fade := 1.0
	if f.Wavenumber > 0 {
		surface := level + f.middleHeight()
		depth := max(surface-r.wetMiddle(surface)[1], 0)
		fade = math.Exp(-f.Wavenumber * depth)
	}
	return motion{velocity: f.Current.Add(f.Flow.Mul(fade)), acceleration: f.Acceleration.Mul(fade)}
}

// wetMiddle is the point of the world in the middle of that part of a body's box which lies below some height.
func (r *rigid) wetMiddle(surface float64) mgl64.Vec3 {
	middle := r.Position.Add(r.boxCentre)
	bottom := middle[1] - r.halfExtent[1]
	top := mgl64.Clamp(surface, bottom, middle[1]+r.halfExtent[1])
	middle[1] = (bottom + top) / 2
	return middle
}

func (m *motion) isSteady() bool { return m.acceleration == mgl64.Vec3{} }

// addGain adds to a velocity what the water gains in some seconds.
func (m *motion) addGain(velocity mgl64.Vec3, seconds float64) mgl64.Vec3 {
	if m.isSteady() {
		return velocity
	}
	return velocity.Add(m.acceleration.Mul(seconds))
}

// addInertialLoad adds the forces that the water's acceleration a brings, in the frame that moves with the water.
//
// The pressure that accelerates the water pushes on the centre of buoyancy with the displaced mass times a, which is
// the Froude-Krylov force. The frame adds the body's own mass times -a. The added mass resists only acceleration
// relative to this frame, and so in the world the sum is the inertia term of Morison's equation.
func (m *motion) addInertialLoad(l *load, r *rigid) {
	if m.isSteady() {
		return
	}
	acceleration := r.toBody(m.acceleration)
	l.force = l.force.Add(acceleration.Mul(l.displaced - r.Mass))
	l.torque = l.torque.Add(l.displacedMoment.Cross(acceleration))
}
