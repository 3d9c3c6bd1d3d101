package scene

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"
)

// Camera is the point of view.
type Camera struct {
	Position mgl64.Vec3
	Target   mgl64.Vec3
	Up       mgl64.Vec3
	FOV      float64 // vertical, in degrees
	Height   float64 // above 0: orthographic, this many metres tall
	Near     float64 // 0 leaves it to the renderer
	Far      float64 // 0 leaves it to the renderer
	// Follow makes Position and Target offsets from that object's position.
	Follow *Object
	// FollowNode names a node of its model. Position, Target and Up are then in metres along that node's axes, so the
	// camera turns with it too.
	FollowNode string
	// Animated gives it what that object's clips do to the model's own camera on that node, such as a zoom.
	Animated bool
	Path     *CameraPath // nil for none; see [Camera.At]

	// These show when Render.Accumulate is above 1.
	Aperture float64 // the lens's diameter, for depth of field
	Focus    float64 // the distance that is sharp; 0 for the target's
	Shutter  float64 // seconds that it stays open, for motion blur
}

// NewCamera returns a camera that looks at the origin from a little above.
func NewCamera() Camera {
	return Camera{Position: mgl64.Vec3{0, 2, 6}, Up: mgl64.Vec3{0, 1, 0}, FOV: 50}
}

func (m *Camera) check(s *Scene) *KeyError {
	var c checker
	m.checkOwn(&c)
	s.checkFollow(&c, m.Follow)
	return c.err
}

// checkOwn checks what needs no scene.
func (m *Camera) checkOwn(c *checker) {
	c.aim(m.Position, m.Target)
	c.direction("up", m.Up)
	c.angle("fov", m.FOV, 180)
	c.notNegative("height", m.Height)
	c.notNegative("aperture", m.Aperture)
	c.notNegative("focus", m.Focus)
	c.notNegative("shutter", m.Shutter)
	c.notNegative("near", m.Near)
	c.notNegative("far", m.Far)
	if m.Far > 0 && m.Far <= m.Near {
		c.fail("far", fmt.Sprintf("%g is not beyond near, which is %g", m.Far, m.Near))
	}
	c.node("follow_node", m.FollowNode, "follow", m.Follow)
	if m.Path != nil {
		c.within("path", m.Path.check())
	}
}
