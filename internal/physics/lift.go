package physics

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Lift is the water's pressure on a body, by Archimedes' principle.
type Lift struct {
	// Torque is about the body's position.
	Force, Torque mgl64.Vec3
	// Volume is the cubic metres that it displaces, and Flow the water's velocity around it.
	Volume float64
	Flow   mgl64.Vec3
}

// Lift returns the lift on a body where it now is, in water of some level. From then on the body is among the Measured.
func (w *World) Lift(b *Body, level float64) (lift Lift, err error) {
	if !b.state.isMeasured {
		b.state.isMeasured = true
		w.measured = append(w.measured, b)
	}
	position := b.inWorld().Position
	err = b.Displacement(level, func(centre, _ mgl64.Vec3, volume float64) {
		force := mgl64.Vec3{0, WaterDensity * Gravity * volume, 0}
		lift.Volume += volume
		lift.Force = lift.Force.Add(force)
		lift.Torque = lift.Torque.Add(centre.Sub(position).Cross(force))
	})
	lift.Flow = b.Floater().Current.Add(b.Floater().Flow)
	return lift, err
}

// Measured lists the bodies under which the water must be measured though they may have no mass.
func (w *World) Measured() []*Body { return w.measured }

func (w *World) stopMeasuring(b *Body) {
	if b.state.isMeasured {
		w.measured = slices.DeleteFunc(w.measured, func(other *Body) bool { return other == b })
	}
}
