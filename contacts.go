package tarn

import (
	"errors"
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Contact is the start or the end of a touch between two objects, in a scene that has physics.
type Contact struct {
	Kind ContactKind
	// A is the sensor, if there is one, and otherwise the object that came into the scene first. After an object's
	// removal, its touches end in the next tick.
	A, B *scene.Object
	// Tick is the one in which it happened.
	Tick int64

	// These are set for ContactBegan. Point is in the world, and Normal leads from A to B.
	Point, Normal mgl64.Vec3
	// Speed is the metres a second at which they closed, and Impulse the newton seconds with which they met in this tick.
	Speed, Impulse float64
}

// ContactKind says what has happened to two objects.
type ContactKind uint8

// The kinds.
const (
	ContactBegan  ContactKind = iota // they have met
	ContactEnded                     // and parted
	SensorEntered                    // B has come into the sensor A
	SensorLeft                       // and gone
)

// OnContact sets the function that Advance calls after each tick, once for each touch that began or ended in it; nil
// stops that. The contacts come in the order in which their objects came into the scene, and are the same at any frame
// rate. The function may do all that [Renderer.OnTick]'s may. If it returns an error, Advance returns that once the
// tick's other contacts have been delivered.
func (r *Renderer) OnContact(call func(Contact) error) { r.onContact = call }

// deliverContacts ends a tick.
func (r *Renderer) deliverContacts() (err error) {
	events := r.context.Scene.Physics.Events()
	if r.onContact == nil || len(events) == 0 {
		return nil
	}
	tick := r.runner.Clock().Tick
	r.time = float64(tick)
	for i := 0; i < len(events) && r.onContact != nil && !r.closed; i++ {
		e := &events[i]
		c := Contact{A: e.A, B: e.B, Tick: tick, Point: e.Point.Array(), Normal: e.Normal.Array(), Speed: e.Speed, Impulse: e.Impulse}
		switch {
		case e.IsSensor && e.HasEnded:
			c.Kind = SensorLeft
		case e.IsSensor:
			c.Kind = SensorEntered
		case e.HasEnded:
			c.Kind = ContactEnded
		}
		err = errors.Join(err, r.onContact(c))
	}
	if err != nil {
		return err
	}
	return r.sync()
}

// Lift is what the water's pressure does to an object.
type Lift struct {
	// Force is in newtons. Torque, in newton metres about the world's axes, is about the object's position.
	Force, Torque mgl64.Vec3
	// Volume is the cubic metres that it displaces, and Flow the water's velocity around it. Drag follows from those.
	Volume float64
	Flow   mgl64.Vec3
}

// Buoyancy returns the lift on an object where it now is. It is for a program with physics of its own, which leaves the
// object without a mass and moves it in each tick.
//
// The first call has the renderer measure the waves under the object for as long as it stays in the scene. They are two
// ticks old, and until the first arrive the water counts as flat.
func (r *Renderer) Buoyancy(o *scene.Object) (Lift, error) {
	if err := r.needWater(); err != nil {
		return Lift{}, err
	}
	body, err := r.linkedBody(o)
	if err != nil {
		return Lift{}, fmt.Errorf("buoyancy: %w", err)
	}
	lift, err := r.context.Scene.Physics.Lift(body, r.Scene().Water.Level)
	return Lift(lift), err
}
