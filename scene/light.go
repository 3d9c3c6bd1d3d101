package scene

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// Light is a sun, a spot or a point light, as in KHR_lights_punctual.
type Light struct {
	Name      string    `key:"-"`
	Kind      LightKind `key:"type,required"`
	Position  mgl64.Vec3
	Target    mgl64.Vec3 // a sun or a spot shines along Target - Position
	Color     Color
	Intensity float64 // lux for a sun, else candela
	Range     float64 // above 0: the distance at which it has faded to nothing
	Cone      float64 // a spot's half angle
	InnerCone float64 // where a spot starts to fade; negative for 4/5 of Cone
	Shadow    bool
	Technique ShadowTechnique `key:"shadow_technique"`
	// Softness, above 0, makes a shadow map's edges sharp at contact and wide
	// far from it. It is a sun's angular diameter, or any other light's radius.
	Softness float64
	// Follow carries it on an object: Position and Target are then in metres along the object's axes.
	Follow *Object
	// FollowNode names a node of that object's model, whose origin and axes take the place of the object's.
	FollowNode string
	// Animated gives it what that object's clips do to the model's own light on that node, and turns it off while the
	// node is hidden. The fields here keep their values, which are those at rest.
	Animated bool
	// Receiver is what planar shadows fall on: the top of this object, along
	// its own Y. Without one it is the largest flat object, or else y = 0.
	Receiver *Object
}

// NewLight returns a white light above the origin that casts shadows.
func NewLight(name string, kind LightKind) *Light {
	return &Light{
		Name: name, Kind: kind, Position: mgl64.Vec3{0, 10, 0}, Color: Color{1, 1, 1},
		Intensity: 3, Cone: 30, InnerCone: -1, Shadow: true,
	}
}

// Direction returns the unit vector along which a sun or a spot shines.
func (l *Light) Direction() mgl64.Vec3 { return l.Target.Sub(l.Position).Normalize() }

// FadeStart returns the half angle at which a spot starts to fade.
func (l *Light) FadeStart() float64 {
	if l.InnerCone < 0 {
		return 0.8 * l.Cone
	}
	return l.InnerCone
}

func (l *Light) name() string { return l.Name }

func (l *Light) check() *KeyError {
	var c checker
	c.choice("type", uint8(l.Kind), lightKindNames)
	c.finite("position", l.Position[:]...)
	c.finite("target", l.Target[:]...)
	if l.Kind != Point {
		c.aim(l.Position, l.Target)
	}
	c.notNegative("color", l.Color[:]...)
	c.notNegative("intensity", l.Intensity)
	c.notNegative("range", l.Range)
	c.angle("cone", l.Cone, 180)
	c.choice("shadow_technique", uint8(l.Technique), techniqueNames)
	c.between("softness", l.Softness, 0, 45)
	c.node("follow_node", l.FollowNode, "follow", l.Follow)
	c.finite("inner_cone", l.InnerCone)
	if l.InnerCone > l.Cone {
		c.fail("inner_cone", fmt.Sprintf("%g is wider than cone, which is %g", l.InnerCone, l.Cone))
	}
	return c.err
}

// LightKind is the shape of a light.
type LightKind uint8

// The values of [LightKind].
const (
	Sun   LightKind = iota // parallel rays
	Spot                   // a cone
	Point                  // all around
)

var lightKindNames = []string{"sun", "spot", "point"}

// Names lists what scene files call the values, in order.
func (LightKind) Names() []string { return slices.Clone(lightKindNames) }

// String returns what scene files call the value.
func (l LightKind) String() string { return choiceName(uint8(l), lightKindNames) }

// ShadowTechnique is how a light's shadows are found.
type ShadowTechnique uint8

// The values of [ShadowTechnique].
const (
	ShadowMap    ShadowTechnique = iota // soft, and cast by anything on anything
	ShadowPlanar                        // cheap, and falls only on one plane
	ShadowVolume                        // exact, and cast by closed meshes
)

var techniqueNames = []string{"map", "planar", "volume"}

// Names lists what scene files call the values, in order.
func (ShadowTechnique) Names() []string { return slices.Clone(techniqueNames) }

// String returns what scene files call the value.
func (t ShadowTechnique) String() string { return choiceName(uint8(t), techniqueNames) }
