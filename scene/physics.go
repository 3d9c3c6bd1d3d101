package scene

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Physics makes objects with a mass collide with all that is solid, and makes joints hold.
type Physics struct {
	Gravity mgl64.Vec3 // metres a second squared
	// SubstepRate is the fewest steps that the solver takes in a second. Contacts and joints grow stiffer as its
	// square, and cost in proportion to it.
	SubstepRate float64
}

// NewPhysics returns the physics of the Earth's surface.
func NewPhysics() *Physics { return &Physics{Gravity: mgl64.Vec3{0, -9.81, 0}, SubstepRate: 360} }

func (p *Physics) check() *KeyError {
	const strongest = 1e6
	var c checker
	for _, component := range p.Gravity {
		c.between("gravity", component, -strongest, strongest)
	}
	c.between("substep_rate", p.SubstepRate, 60, 10000)
	return c.err
}

// LastLayer is the highest Layer that an object can have.
const LastLayer = 31

// Layers is a set of layers, with the bit 1 << n for layer n. A scene file lists their numbers.
type Layers uint32

// Has reports whether a layer is in the set.
func (l Layers) Has(layer int) bool { return l>>uint(layer)&1 != 0 }

// Joint ties an object to another, or to the world. It needs [Physics].
type Joint struct {
	Name string    `key:"-"`
	Type JointType `key:",required"`
	A    *Object   `key:",required"`
	B    *Object   // nil for the world
	// AnchorA and AnchorB are the points that it ties, in metres along each object's own axes, or in the world.
	// A fixed joint with both at zero holds the objects as it finds them.
	AnchorA, AnchorB mgl64.Vec3
	Length           float64    // of a rope
	Axis             mgl64.Vec3 // of a hinge, along A's axes
	// Limits are the least and the most degrees that A can turn about a hinge's axis, from where the joint finds it.
	// Limits that are 360 degrees apart leave it free.
	Limits  [2]float64
	Collide bool // A and B collide with each other, as they always do on a rope
}

// NewJoint returns a joint between the origins of two objects. The second is nil for the world.
func NewJoint(name string, t JointType, a, b *Object) *Joint {
	return &Joint{Name: name, Type: t, A: a, B: b, Length: 1, Axis: mgl64.Vec3{0, 1, 0}, Limits: [2]float64{-180, 180}}
}

func (j *Joint) name() string { return j.Name }

func (j *Joint) check() *KeyError {
	var c checker
	c.choice("type", uint8(j.Type), jointTypeNames)
	if j.A == nil {
		c.fail("a", "is missing; name the object that the joint holds")
	} else if j.A == j.B {
		c.fail("b", "joins the object "+quote(j.A.Name)+" to itself; name another, or leave it out for the world")
	}
	c.finite("anchor_a", j.AnchorA[:]...)
	c.finite("anchor_b", j.AnchorB[:]...)
	c.notNegative("length", j.Length)
	if j.Type == HingeJoint {
		c.direction("axis", j.Axis)
		c.between("limits", j.Limits[0], -180, 180)
		c.between("limits", j.Limits[1], -180, 180)
		if j.Limits[0] > j.Limits[1] {
			c.fail("limits", fmt.Sprintf("%g is above %g; give the least angle first", j.Limits[0], j.Limits[1]))
		}
	}
	return c.err
}

// checkJoints takes a test of membership, as there may be thousands of both joints and objects.
func (s *Scene) checkJoints(c *checker, has func(*Object) bool) {
	checkEach(c, "joint", s.Joints)
	if c.err != nil {
		return
	}
	var inner checker
	for i, j := range s.Joints {
		inner.reference("a", j.A, has)
		inner.reference("b", j.B, has)
		if s.Physics == nil {
			inner.fail("", "the scene has no physics, without which nothing holds "+quote(j.A.Name)+"; add [physics]")
		}
		if inner.err == nil {
			continue
		}
		if j.Name == "" {
			c.within(indexed("joint", i), inner.err)
		}
		c.within("joint."+j.Name, inner.err)
		return
	}
}

// JointType says what motion a joint allows.
type JointType uint8

// The values of [JointType].
const (
	RopeJoint  JointType = iota // the anchors are at most its length apart
	BallJoint                   // they are at one point
	HingeJoint                  // and the objects turn only about its axis
	FixedJoint                  // or not at all
)

var jointTypeNames = []string{"rope", "ball", "hinge", "fixed"}

// Names lists what scene files call the values, in order.
func (JointType) Names() []string { return slices.Clone(jointTypeNames) }

// String returns what scene files call the value.
func (t JointType) String() string { return choiceName(uint8(t), jointTypeNames) }
