package physics

import (
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/dynamics"
	"github.com/tarn3d/tarn/scene"
)

type vec = mgl64.Vec3

// stage runs a scene with physics, as the renderer would.
type stage struct {
	testing.TB
	*scene.Scene
	world  *World
	bodies map[*scene.Object]*Body
	events []dynamics.Event
}

func newStage(t testing.TB) *stage {
	s := &stage{TB: t, Scene: scene.New(), world: NewWorld(), bodies: map[*scene.Object]*Body{}}
	s.Physics = scene.NewPhysics()
	return s
}

func (s *stage) ListedBody(o *scene.Object) *Body { return s.bodies[o] }

// put adds an object, which may be changed until the first tick after that.
func (s *stage) put(model *scene.Model, position, scale vec, mass float64) *scene.Object {
	o := scene.NewObject("", model)
	o.Position, o.Scale, o.Mass = position, scale, mass
	s.Objects = append(s.Objects, o)
	return o
}

func even(size float64) vec { return vec{size, size, size} }

// floors are the ways to make a floor at y = 0.
var floors = map[string]func(*stage) *scene.Object{
	"box":   func(s *stage) *scene.Object { return s.put(scene.Box(), vec{0, -0.5, 0}, vec{60, 1, 60}, 0) },
	"plane": func(s *stage) *scene.Object { return s.put(scene.Plane(), vec{}, vec{60, 1, 60}, 0) },
	"grid":  func(s *stage) *scene.Object { return s.put(flatGrid, vec{}, vec{30, 1, 30}, 0) },
}

var flatGrid = grid(80, func(_, _ float64) float64 { return 0 })

// grid is a square of 1 m with some cells along each side, raised by a function of x and z.
func grid(cells int, height func(x, z float64) float64) *scene.Model {
	m := new(scene.Mesh)
	for i := range (cells + 1) * (cells + 1) {
		x, z := float64(i%(cells+1))/float64(cells)-0.5, float64(i/(cells+1))/float64(cells)-0.5
		m.Positions = append(m.Positions, mgl32.Vec3{float32(x), float32(height(x, z)), float32(z)})
	}
	for i := range cells * cells {
		a := uint32(i/cells*(cells+1) + i%cells)
		b := a + uint32(cells+1)
		m.Indices = append(m.Indices, a, b, a+1, a+1, b, b+1)
	}
	return scene.NewModel(m)
}

// copyOf is a built-in shape as any other model, so that it collides as its mesh or its hull.
func copyOf(shape *scene.Model) *scene.Model { return scene.NewModel(shape.Nodes[0].Meshes...) }

func (s *stage) remove(o *scene.Object) {
	s.Objects = slices.DeleteFunc(s.Objects, func(other *scene.Object) bool { return other == o })
	s.world.Remove(s.bodies[o])
	delete(s.bodies, o)
}

// sync wakes every body, which must make no difference to those that have not changed.
func (s *stage) sync() error {
	if err := s.Check(); err != nil {
		return err
	}
	for _, o := range s.Objects {
		if s.bodies[o] == nil {
			if err := s.world.Weigh(o); err != nil {
				return err
			}
			s.bodies[o] = add(s.world, o)
		}
		s.world.Wake(s.bodies[o])
	}
	for _, o := range s.Objects {
		node := -1
		if o.Parent != nil {
			node = o.Parent.Model.FindNode(o.ParentNode)
		}
		s.world.Attach(s.bodies[o], s.bodies[o.Parent], node)
	}
	return s.world.Follow(s.Scene, s)
}

// run syncs once, and ticks for some seconds. The functions are called after each tick.
func (s *stage) run(seconds float64, after ...func()) {
	s.Helper()
	if err := s.sync(); err != nil {
		s.Fatal(err)
	}
	for range int(math.Round(seconds * s.TickRate)) {
		if err := s.world.Step(1 / s.TickRate); err != nil {
			s.Fatal(err)
		}
		s.events = append(s.events, s.world.Events()...)
		for _, call := range after {
			call()
		}
	}
}

func (s *stage) isAsleep(o *scene.Object) bool { return !s.bodies[o].solid.rigid.IsAwake() }

// flood adds flat water at y = 0.
func (s *stage) flood() *Buoyancy {
	water := &Buoyancy{Level: func() (float64, bool) { return 0, true }}
	s.world.AddForce(water)
	return water
}

func (s *stage) join(t scene.JointType, a, b *scene.Object, anchorA, anchorB vec) *scene.Joint {
	j := scene.NewJoint("", t, a, b)
	j.AnchorA, j.AnchorB = anchorA, anchorB
	s.Joints = append(s.Joints, j)
	return j
}

// inertiaOf is that of a box, a sphere or a cylinder about its own axes, from the textbook.
func inertiaOf(o *scene.Object) vec {
	x, y, z := o.Scale[0]*o.Scale[0], o.Scale[1]*o.Scale[1], o.Scale[2]*o.Scale[2]
	switch o.Model.Nodes[0].Meshes[0] {
	case scene.Sphere().Nodes[0].Meshes[0]:
		return vec{y + z, z + x, x + y}.Mul(o.Mass / 20)
	case scene.Cylinder().Nodes[0].Meshes[0]:
		return vec{z/16 + y/12, (x + z) / 16, x/16 + y/12}.Mul(o.Mass)
	}
	return vec{y + z, z + x, x + y}.Mul(o.Mass / 12)
}

// spinMomentumOf is the angular momentum of such a shape about its centre.
func spinMomentumOf(o *scene.Object) vec {
	return o.Rotation.Rotate(multiply(inertiaOf(o), o.Rotation.Inverse().Rotate(toRadians(o.Spin))))
}

func (s *stage) energy() (joules float64) {
	for _, o := range s.Objects {
		joules += o.Mass*(o.Velocity.LenSqr()/2-s.Physics.Gravity.Dot(o.Position)) + spinMomentumOf(o).Dot(toRadians(o.Spin))/2
	}
	return joules
}
