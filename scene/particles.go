package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// maxParticles is the most slots of one system; a device may allow fewer.
const maxParticles = 1 << 26

// Particles is a system of particles with one emitter.
type Particles struct {
	Name     string  `key:"-"`
	Count    int     // slots
	Rate     float64 // births per second; at 0, all are alive from the start
	Life     float64 // seconds; at 0, they never die
	Position mgl64.Vec3
	Radius   float64 // they are born evenly within this ball
	Velocity mgl64.Vec3
	Spread   float64 // plus a velocity drawn evenly from a ball of this radius

	Gravity    mgl64.Vec3
	Wind       mgl64.Vec3
	Drag       float64 // acceleration = Gravity + Drag (Wind - velocity)
	Attraction float64 // each pair: Attraction r / (|r|² + Softening²)^1.5
	Softening  float64
	Integrator Integrator

	Collide     bool
	Restitution float64
	Friction    float64

	Size float64 // as drawn; 0 draws nothing
}

// NewParticles returns a thousand particles that fall from the origin.
func NewParticles(name string) *Particles {
	return &Particles{
		Name: name, Count: 1000, Gravity: mgl64.Vec3{0, -9.81, 0},
		Softening: 0.01, Restitution: 0.8, Size: 0.05,
	}
}

func (p *Particles) name() string { return p.Name }

func (p *Particles) check() *KeyError {
	var c checker
	c.count("count", p.Count, 1, maxParticles)
	c.notNegative("rate", p.Rate)
	c.notNegative("life", p.Life)
	c.finite("position", p.Position[:]...)
	c.notNegative("radius", p.Radius)
	c.finite("velocity", p.Velocity[:]...)
	c.notNegative("spread", p.Spread)
	c.finite("gravity", p.Gravity[:]...)
	c.finite("wind", p.Wind[:]...)
	c.notNegative("drag", p.Drag)
	c.finite("attraction", p.Attraction)
	c.notNegative("softening", p.Softening)
	c.choice("integrator", uint8(p.Integrator), integratorNames)
	c.between("restitution", p.Restitution, 0, 1)
	c.notNegative("friction", p.Friction)
	c.notNegative("size", p.Size)
	return c.err
}

// Integrator is the method that advances particles by a tick.
type Integrator uint8

// The values of [Integrator].
const (
	IntegratorRK2   Integrator = iota // second order
	IntegratorEuler                   // first order, velocity first
)

var integratorNames = []string{"rk2", "euler"}

// Names lists what scene files call the values, in order.
func (Integrator) Names() []string { return slices.Clone(integratorNames) }

// String returns what scene files call the value.
func (i Integrator) String() string { return choiceName(uint8(i), integratorNames) }
