package scene

import "slices"

// Integrator is the method that advances particles by a tick.
type Integrator uint8

// The values of [Integrator].
const (
	IntegratorRK2   Integrator = iota // the midpoint method, of second order
	IntegratorEuler                   // first order, velocity first
)

var integratorNames = []string{"rk2", "euler"}

// Names lists what scene files call the values, in order.
func (Integrator) Names() []string { return slices.Clone(integratorNames) }

// String returns what scene files call the value.
func (i Integrator) String() string { return choiceName(uint8(i), integratorNames) }

// Response is what a particle does when it hits a triangle.
type Response uint8

// The values of [Response].
const (
	ResponseBounce Response = iota
	ResponseStick           // and ride along with it
	ResponseDie
)

var responseNames = []string{"bounce", "stick", "die"}

// Names lists what scene files call the values, in order.
func (Response) Names() []string { return slices.Clone(responseNames) }

// String returns what scene files call the value.
func (r Response) String() string { return choiceName(uint8(r), responseNames) }

// Blend is how particles join the image.
type Blend uint8

// The values of [Blend].
const (
	BlendAdditive Blend = iota // they add light
	BlendAlpha                 // they cover what is behind, sorted by depth
)

var blendNames = []string{"additive", "alpha"}

// Names lists what scene files call the values, in order.
func (Blend) Names() []string { return slices.Clone(blendNames) }

// String returns what scene files call the value.
func (b Blend) String() string { return choiceName(uint8(b), blendNames) }
