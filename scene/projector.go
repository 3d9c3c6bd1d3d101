package scene

import "github.com/go-gl/mathgl/mgl64"

// Projector throws a texture as light. Seen from behind it, the image is
// upright and not mirrored.
type Projector struct {
	Name      string   `key:"-"`
	Texture   *Texture `key:",required"`
	Position  mgl64.Vec3
	Target    mgl64.Vec3
	Up        mgl64.Vec3 // see Facing
	FOV       float64    // vertical; the width follows the texture's shape
	Intensity float64    // candela on the axis, for a white texel
	Shadow    bool
	Height    float64 // above 0: orthographic, this many metres tall, with Intensity in lux
	Color     Color   // multiplies the image
	Decal     bool    // paints the image over surfaces' colour, by its alpha, in place of lighting them
	// Follow carries it on an object: Position, Target and Up are then along the object's axes.
	Follow *Object
	// FollowNode names a node of that object's model, whose origin and axes take the place of the object's.
	FollowNode string
}

// NewProjector returns a projector that looks down on the origin.
func NewProjector(name string, texture *Texture) *Projector {
	return &Projector{
		Name: name, Texture: texture, Position: mgl64.Vec3{0, 10, 0}, Up: mgl64.Vec3{0, 1, 0},
		FOV: 40, Intensity: 100, Shadow: true, Color: Color{1, 1, 1},
	}
}

func (p *Projector) name() string { return p.Name }

func (p *Projector) check() *KeyError {
	if p.Texture == nil {
		return &KeyError{"texture", "is missing; name the texture to throw"}
	}
	var c checker
	c.within("texture", p.Texture.check())
	c.aim(p.Position, p.Target)
	c.direction("up", p.Up)
	c.angle("fov", p.FOV, 180)
	c.notNegative("height", p.Height)
	c.notNegative("color", p.Color[:]...)
	c.notNegative("intensity", p.Intensity)
	c.node("follow_node", p.FollowNode, "follow", p.Follow)
	return c.err
}
