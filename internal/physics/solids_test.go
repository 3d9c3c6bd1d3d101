package physics

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// story tells the events so far, and forgets them.
func (s *stage) story() string {
	var lines []string
	for _, e := range s.events {
		verb := map[[2]bool]string{{}: "meets", {false, true}: "parts from", {true, false}: "holds", {true, true}: "loses"}
		lines = append(lines, fmt.Sprint(e.A.Name, " ", verb[[2]bool{e.IsSensor, e.HasEnded}], " ", e.B.Name))
	}
	s.events = nil
	return strings.Join(lines, "; ")
}

func (s *stage) expectStory(want string) {
	s.Helper()
	if got := s.story(); got != want {
		s.Errorf("the events are %q, want %q", got, want)
	}
}

func named(name string, o *scene.Object) *scene.Object {
	o.Name = name
	return o
}

func TestContactsAndSensorsGiveEvents(t *testing.T) {
	onEachFloor(t, func(t *testing.T, s *stage, floor *scene.Object) {
		floor.Name = "floor"
		ball := named("ball", s.put(scene.Sphere(), vec{1, 5.1, 2}, even(0.2), 3))
		named("twin", s.put(scene.Sphere(), vec{-1, 5.1, 2}, even(0.2), 3))
		named("hoop", s.put(scene.Plane(), vec{1, 2, 2}, even(1), 0)).Sensor = true
		named("goal", s.put(boxHull, vec{1, 0, 2}, even(1), 0)).Sensor = true
		s.run(3)
		hit := s.events[len(s.events)-2]
		s.expectStory("hoop holds ball; hoop loses ball; goal holds ball; floor meets ball; floor meets twin")
		speed := math.Sqrt(2 * Gravity * 5)
		nearVector(t, "the point", hit.Point.Array(), vec{1, 0, 2}, 1e-6)
		nearVector(t, "the normal", hit.Normal.Array(), vec{0, 1, 0}, 1e-6)
		near(t, "the speed", hit.Speed, speed, Gravity*tick)
		near(t, "the impulse", hit.Impulse, 3*speed, 3*Gravity*tick)

		ball.Velocity = vec{0, 300, 0} // through the hoop within a tick
		s.run(0.1)
		if story := s.story(); !strings.Contains(story, "hoop holds ball") || !strings.Contains(story, "floor parts from ball") {
			t.Errorf("the events are %q", story)
		}
		s.remove(floor)
		s.run(tick)
		s.expectStory("floor parts from twin")
	})
}

func TestASensorSeesWhatTheProgramMoves(t *testing.T) {
	s := newStage(t)
	floors["plane"](s)
	named("door", s.put(scene.Box(), vec{3, 0, 0}, even(1), 0)).Sensor = true
	walker := named("walker", s.put(scene.Torus(), vec{}, even(0.5), 0))
	walker.Velocity = vec{1, 0, 0}
	s.run(3)
	s.expectStory("door holds walker")
	walker.Position[0] = 50
	s.run(0.1)
	s.expectStory("door loses walker")
}

func TestLayersSayWhatMeetsWhat(t *testing.T) {
	s := newStage(t)
	floors["box"](s)
	shelf := s.put(scene.Plane(), vec{0, 1, 0}, even(10), 0)
	shelf.Layer, shelf.Ignore = 31, 1<<2
	var balls []*scene.Object
	for i := range 4 {
		balls = append(balls, s.put(scene.Sphere(), vec{float64(i), 2, 0}, even(0.2), 1))
	}
	balls[1].Ignore, balls[2].Layer, balls[3].Solid = 1<<31, 2, false
	s.run(2)
	for i, want := range []float64{1.1, 0.1, 0.1, 2 - 2*Gravity} {
		near(t, fmt.Sprint("the height of ball ", i), balls[i].Position[1], want, 0.03)
	}
	balls[0].Layer = 2
	balls[1].Ignore, balls[1].Position[1] = 0, 2
	s.run(2)
	near(t, "the height of one that now passes", balls[0].Position[1], 0.1, 0.001)
	near(t, "and of one that no longer does", balls[1].Position[1], 1.1, 0.001)
}

func TestKinematicBodiesCarryWhatLiesOnThem(t *testing.T) {
	sliding := copyOf(scene.Box())
	sliding.Clips = []*scene.Clip{{Duration: 100, Channels: []scene.Channel{{
		Property: scene.PropertyTranslation, Times: []float32{0, 2, 102}, Values: []float32{0, 0, 0, 0, 0, 0, 25, 10, 0},
	}}}}
	ways := map[string]func(s *stage, lift *scene.Object) (afterTick func()){
		"velocity": func(_ *stage, lift *scene.Object) func() {
			lift.Velocity = vec{1, 0.1, 0}
			return func() {}
		},
		"position": func(s *stage, lift *scene.Object) func() {
			return func() {
				lift.Position = lift.Position.Add(vec{1, 0.1, 0}.Mul(tick))
				s.world.Wake(s.bodies[lift])
			}
		},
		"parent": func(s *stage, lift *scene.Object) func() {
			lift.Parent = s.put(scene.Box(), vec{}, even(1), 0)
			lift.Parent.Solid, lift.Parent.Velocity = false, vec{1, 0.1, 0}
			return func() {}
		},
		"clip": func(*stage, *scene.Object) func() { return func() {} },
	}
	for name, move := range ways {
		t.Run(name, func(t *testing.T) {
			s := newStage(t)
			lift := s.put(boxHull, vec{}, vec{4, 1, 4}, 0)
			if name == "clip" {
				lift.Model = sliding
			}
			crate := s.put(scene.Box(), vec{0, 0.75, 0}, even(0.5), 5)
			s.run(2)
			if !s.isAsleep(crate) {
				t.Error("the crate is awake before the lift starts")
			}
			s.run(3, move(s, lift))
			nearVector(t, "the crate's velocity", crate.Velocity, vec{1, 0.1, 0}, 0.002)
			slip := 1 / (2 * 0.5 * Gravity)
			nearVector(t, "its place", crate.Position, vec{3 - slip, 1.05, 0}, 0.03)
		})
	}
}

func TestAnObstacleThatIsPutElsewhereFlingsNothing(t *testing.T) {
	s := newStage(t)
	floors["box"](s)
	table := s.put(scene.Box(), vec{0, 0.5, 0}, even(1), 0)
	vase := s.put(scene.Cylinder(), vec{0, 1.1, 0}, even(0.2), 1)
	inTheWay := s.put(scene.Box(), vec{2, 0.25, 0}, even(0.5), 1)
	s.run(2)
	table.Position[0] = 4
	s.run(2)
	nearVector(t, "the vase", vase.Position, vec{0, 0.1, 0}, 0.002)
	nearVector(t, "what lay between", inTheWay.Position, vec{2, 0.25, 0}, 0.002)
	table.Position[0], table.Scale[1] = 6, 3
	vase.Position = vec{6, 3, 0}
	s.run(2)
	nearVector(t, "the vase on a taller table", vase.Position, vec{6, 2.1, 0}, 0.002)
}

func TestACompoundHasTheMassAndTheShapeOfItsParts(t *testing.T) {
	// A dumbbell of two unit cubes 3 m apart, as a parent and a child, and as two nodes of a model.
	other := scene.NewNode(scene.Box().Nodes[0].Meshes...)
	other.Translation = mgl32.Vec3{3, 0, 0}
	twoNodes := copyOf(scene.Box())
	twoNodes.Nodes = append(twoNodes.Nodes, other)
	for _, model := range []*scene.Model{scene.Box(), twoNodes} {
		s := newStage(t)
		floors["plane"](s)
		dumbbell := s.put(model, vec{0, 0.5, 0}, even(1), 10)
		if model != twoNodes {
			s.put(scene.Box(), vec{3, 0, 0}, even(1), 0).Parent = dumbbell
		}
		between := s.put(scene.Sphere(), vec{1.5, 3, 0}, even(0.5), 1)
		onTop := s.put(scene.Sphere(), vec{3, 3, 0}, even(0.5), 1)
		s.run(3)
		nearVector(t, "the dumbbell", dumbbell.Position, vec{0, 0.5, 0}, 0.002)
		near(t, "the height of a ball in its gap", between.Position[1], 0.25, 0.002)
		near(t, "and of one on its far end", onTop.Position[1], 1.25, 0.002)

		if err := s.world.Push(dumbbell, s.bodies[dumbbell], vec{0, 0, 2}, vec{0, 0.5, 0}); err != nil {
			t.Fatal(err)
		}
		inertia := 10 * (1.0/6 + 1.5*1.5)
		nearVector(t, "its spin after a push", toRadians(dumbbell.Spin), vec{0, 2 * 1.5 / inertia, 0}, 0.002)
	}
}

func TestAPickedUpBodyRidesAndFallsWhenLetGo(t *testing.T) {
	s := newStage(t)
	floors["plane"](s)
	cart := s.put(scene.Box(), vec{0, 0.5, 0}, even(1), 10)
	crate := s.put(scene.Box(), vec{5, 0.25, 0}, even(0.5), 1)
	s.run(2)
	crate.Parent, crate.Position = cart, vec{1, 1, 0}
	s.run(2)
	nearVector(t, "the crate in the air", s.bodies[crate].World().Position, vec{1, 1.5, 0}, 0.002)
	crate.Mass = 100
	s.run(3)
	if up := cart.Rotation.Rotate(vec{0, 1, 0}); up[1] > 0.9 {
		t.Errorf("the cart has not tipped under a heavy crate: its Y is %v", up)
	}
	crate.Parent, crate.Position = nil, vec{-5, 2, 0}
	s.run(3)
	nearVector(t, "the crate let go", crate.Position, vec{-5, 0.25, 0}, 0.002)
}

func TestASmallBallFallsThroughARing(t *testing.T) {
	s := newStage(t)
	floors["plane"](s)
	ring := s.put(scene.Torus(), vec{0, 0.5, 0}, even(2), 20)
	ball := s.put(scene.Sphere(), vec{0, 3, 0}, even(0.3), 1)
	s.run(3)
	near(t, "the ring's height", ring.Position[1], 0.3, 0.01)
	near(t, "the ball's", ball.Position[1], 0.15, 0.002)
}

func TestADegenerateHullIsAnErrorThatNamesTheObject(t *testing.T) {
	tilted := copyOf(scene.Plane())
	tilted.Nodes[0].Rotation = mgl32.AnglesToQuat(0.3, 0.5, 0.7, mgl32.XYZ)
	wire := scene.NewModel(&scene.Mesh{Topology: scene.Lines, Positions: []mgl32.Vec3{{}, {1, 1, 1}}, Indices: []uint32{0, 1}})
	for i, c := range []struct {
		model *scene.Model
		scale vec
	}{{scene.Plane(), even(1)}, {tilted, even(1)}, {wire, even(1)}, {scene.Box(), vec{1, 0, 1}}, {scene.Torus(), vec{}}} {
		s := newStage(t)
		o := named("leaf", s.put(c.model, vec{}, c.scale, 1))
		for range 2 {
			if err := s.sync(); err == nil || !strings.Contains(err.Error(), `"leaf"`) {
				t.Errorf("case %d gives %v", i, err)
			}
		}
		o.Solid = false
		s.run(1)
		near(t, "its speed once it is not solid", o.Velocity[1], -Gravity, 1e-9)
	}
}

// A frame wakes the bodies that ticks have moved, which must change no later tick.
func TestFramesBetweenTicksChangeNoBit(t *testing.T) {
	var results [2][]kinematics
	for i, perFrame := range []float64{1, 150} {
		random := rand.New(rand.NewPCG(8, 9))
		s := newStage(t)
		floors["grid"](s)
		s.put(scene.Box(), vec{-9, 0.3, 0}, vec{0.3, 0.6, 6}, 0).Velocity = vec{2, 0, 0}
		for j := range 24 {
			s.putRandom(random, vec{float64(j%2) - 0.5, 0.6 + float64(j/6), float64(j/2%3) - 1}, 0.55).Friction = 0.9
		}
		s.join(scene.RopeJoint, s.Objects[5], s.Objects[6], vec{}, vec{}).Length = 3
		for range int(450 / perFrame) {
			s.run(perFrame * tick)
		}
		for _, o := range s.Objects {
			results[i] = append(results[i], kinematicsOf(o))
		}
	}
	if !slices.Equal(results[0], results[1]) {
		t.Error("the states differ")
	}
}

func TestPhysicsCanBeSwitchedOffAndOn(t *testing.T) {
	s := newStage(t)
	floors["box"](s)
	crate := s.put(scene.Box(), vec{0, 0.5, 0}, even(1), 1)
	s.run(2)
	s.Physics = nil
	s.run(1)
	near(t, "its speed without physics", crate.Velocity[1], -Gravity, 1e-9)
	s.Physics = scene.NewPhysics()
	crate.Position[1] = 3
	s.run(2)
	near(t, "its height with physics again", crate.Position[1], 0.5, 0.001)
	s.Physics.Gravity = vec{0, 1, 0}
	s.run(1)
	near(t, "its speed once gravity is reversed", crate.Velocity[1], 1, 0.02)
}

func TestASteadyTickWithContactsAllocatesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	s := newStage(t)
	s.put(boxHull, vec{}, even(3), 0).Spin = vec{0, 0, 40} // a drum, which keeps them tumbling
	s.put(scene.Sphere(), vec{0, -1, 0}, even(1), 0).Sensor = true
	for i := range 12 {
		s.putRandom(random, vec{float64(i%3) - 1, float64(i/3%2) - 0.5, float64(i/6) - 0.5}, 0.55)
	}
	s.put(scene.Sphere(), vec{0, 1.2, 0}, even(0.02), 1).Restitution = 1 // it moves by more than its size in a tick
	s.join(scene.RopeJoint, s.Objects[2], s.Objects[3], vec{}, vec{}).Length = 1.5
	s.run(20)
	allocations := testing.AllocsPerRun(120, func() {
		if s.world.Follow(s.Scene, s) != nil || s.world.Step(tick) != nil {
			t.Fail()
		}
	})
	if allocations != 0 {
		t.Errorf("a tick allocates %g times", allocations)
	}
}

// Whatever a program does between ticks, each body that is left must end up on the floor.
func TestRandomEditsLeaveASoundWorld(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 10))
		s := newStage(t)
		s.put(scene.Box(), vec{0, -50, 0}, vec{1e4, 100, 1e4}, 0)
		for range 150 {
			if len(s.Objects) < 8 {
				s.putRandom(random, randomVec(random, 1).Add(vec{0, 2, 0}), 0.6)
			}
			pick := func() *scene.Object { return s.Objects[1+random.IntN(len(s.Objects)-1)] }
			s.edit(random, pick(), pick())
			s.run(tick * float64(random.IntN(4)))
		}
		s.Joints = nil
		for i, o := range s.Objects[1:] {
			o.Parent, o.Mass, o.Solid, o.Sensor, o.Restitution = nil, 1, true, false, 0
			o.Position, o.Velocity, o.Spin = vec{10 * float64(i), 2, 0}, vec{}, vec{}
		}
		s.run(3)
		for _, o := range s.Objects[1:] {
			if !(o.Position[1] > 0.05 && o.Position[1] < o.Scale.Len()/2) {
				t.Errorf("seed %d: something of the size %v is at %v", seed, o.Scale, o.Position)
			}
		}
	}
}

func (s *stage) edit(random *rand.Rand, o, other *scene.Object) {
	switch random.IntN(10) {
	case 0:
		if s.bodies[o] != nil {
			s.Joints = slices.DeleteFunc(s.Joints, func(j *scene.Joint) bool { return j.A == o || j.B == o })
			for _, each := range s.Objects {
				if each.Parent == o {
					each.Parent = nil
				}
			}
			s.remove(o)
		}
	case 1:
		o.Mass = float64(random.IntN(3))
	case 2:
		o.Solid = !o.Solid
	case 3:
		o.Sensor = !o.Sensor
	case 4:
		if slices.Index(s.Objects, other) < slices.Index(s.Objects, o) {
			o.Parent = other
		}
	case 5:
		o.Parent = nil
	case 6:
		if o != other {
			s.join(scene.JointType(random.IntN(4)), o, other, randomVec(random, 0.5), vec{})
		}
	case 7:
		s.Joints = s.Joints[min(len(s.Joints), 1):]
	case 8:
		o.Scale = o.Scale.Mul(0.8 + 0.4*random.Float64())
	case 9:
		o.Position = randomVec(random, 1).Add(vec{0, 2, 0})
	}
}
