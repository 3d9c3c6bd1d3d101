package physics

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// period runs a stage, and returns the mean time between an object's crossings of x = 0 from the left.
func (s *stage) period(o *scene.Object, seconds float64) float64 {
	var crossings []float64
	time, last := 0.0, o.Position[0]
	s.run(seconds, func() {
		time += 1 / s.TickRate
		if x := o.Position[0]; last < 0 && x >= 0 {
			crossings = append(crossings, time-x/(x-last)/s.TickRate)
		}
		last = o.Position[0]
	})
	if len(crossings) < 3 {
		s.Fatalf("it swung %d times", len(crossings))
	}
	return (crossings[len(crossings)-1] - crossings[0]) / float64(len(crossings)-1)
}

// A pendulum's period is 2π √(I / m g d), over the arithmetic-geometric mean of 1 and the cosine of half its amplitude.
func TestAPendulumsPeriod(t *testing.T) {
	for _, kind := range []scene.JointType{scene.RopeJoint, scene.BallJoint, scene.HingeJoint} {
		for _, c := range []struct{ degrees, length, tickRate float64 }{{5, 1, 60}, {40, 2, 60}, {20, 0.6, 20}} {
			s := newStage(t)
			s.TickRate = c.tickRate
			swing := scene.Euler(0, 0, c.degrees)
			bob := s.put(scene.Box(), swing.Rotate(vec{0, -c.length, 0}), vec{0.1, 1, 0.2}, 3)
			bob.Rotation = swing
			j := s.join(kind, bob, nil, vec{0, c.length, 0}, vec{})
			j.Axis = vec{0, 0, 1}
			inertia := inertiaOf(bob)[2] + bob.Mass*c.length*c.length
			if kind == scene.RopeJoint {
				j.AnchorA, j.Length = vec{}, c.length
				inertia = bob.Mass * c.length * c.length
			}
			a, b := 1.0, math.Cos(mgl64.DegToRad(c.degrees/2))
			for range 5 {
				a, b = (a+b)/2, math.Sqrt(a*b)
			}
			want := 2 * math.Pi * math.Sqrt(inertia/(bob.Mass*Gravity*c.length)) / a
			got := s.period(bob, 12)
			t.Logf("%v %v: %+.3f%%", kind, c, 100*(got/want-1))
			near(t, "the period", got, want, 0.01*want)
		}
	}
}

func TestARopePullsOnlyWhenTaut(t *testing.T) {
	s := newStage(t)
	ball := s.put(scene.Sphere(), vec{0, -0.1, 0}, even(0.1), 50)
	rope := s.join(scene.RopeJoint, ball, nil, vec{}, vec{})
	rope.Length = 5
	s.run(0.5)
	near(t, "its speed while the rope is slack", ball.Velocity[1], -0.5*Gravity, 1e-9)
	s.run(3, func() {
		if ball.Position.Len() > 5.001 {
			t.Fatalf("it is %g m away", ball.Position.Len())
		}
	})
	if !s.isAsleep(ball) {
		t.Error("it hangs, but is awake")
	}
	rope.Length = 2
	s.run(3)
	near(t, "its height once the rope is hauled in", ball.Position[1], -2, 0.001)
	s.Joints = nil
	s.run(1)
	near(t, "its speed once the rope is cut", ball.Velocity[1], -Gravity, 1e-9)
}

func TestAHingeTurnsAboutItsAxisWithinItsLimits(t *testing.T) {
	s := newStage(t)
	post := s.put(scene.Cylinder(), vec{0, 1, 0}, vec{0.2, 2, 0.2}, 0)
	post.Rotation = scene.Euler(0, 70, 0)
	door := s.put(scene.Box(), vec{0.5, 1, 0}, vec{1, 2, 0.05}, 30)
	s.join(scene.HingeJoint, door, post, vec{-0.5, 0, 0}, vec{}).Limits = [2]float64{-20, 100}
	for _, c := range []struct{ push, stop float64 }{{-60, 100}, {200, -20}} {
		s.run(0.1)
		if err := s.world.Push(door, s.bodies[door], door.Rotation.Rotate(vec{0, 30, c.push}), door.Position.Add(vec{0, 0.8, 0})); err != nil {
			t.Fatal(err)
		}
		s.run(3, func() {
			nearVector(t, "the door's Y axis", door.Rotation.Rotate(vec{0, 1, 0}), vec{0, 1, 0}, 0.003)
		})
		nearVector(t, "the door", door.Position, scene.Euler(0, c.stop, 0).Rotate(vec{0.5, 1, 0}), 0.01)
	}
}

func TestAFixedJointHoldsObjectsAsItFindsThem(t *testing.T) {
	s := newStage(t)
	wall := s.put(scene.Box(), vec{3, 1, 0}, even(1), 0)
	wall.Rotation = scene.Euler(10, 20, 30)
	start, turn := vec{5, 1, 0}, scene.Euler(40, 0, 10)
	lamp := s.put(scene.Box(), start, even(0.1), 2)
	lamp.Rotation = turn
	s.join(scene.FixedJoint, lamp, wall, vec{}, vec{})
	s.run(2)
	nearVector(t, "the lamp", lamp.Position, start, 0.001)

	wall.Spin = vec{0, 90, 0}
	s.run(1)
	quarter := scene.Euler(0, 90, 0)
	nearVector(t, "the lamp on a wall that has turned", lamp.Position, vec{3, 1, -2}, 0.002)
	nearVector(t, "its X axis", lamp.Rotation.Rotate(vec{1, 0, 0}), quarter.Mul(turn).Rotate(vec{1, 0, 0}), 0.002)
}

func TestAChainHoldsAWeightAndGainsNoEnergy(t *testing.T) {
	for _, kind := range []scene.JointType{scene.RopeJoint, scene.BallJoint, scene.HingeJoint, scene.FixedJoint} {
		s := newStage(t)
		var last *scene.Object
		for i := range 12 {
			o := s.put(scene.Box(), vec{0.25 + 0.5*float64(i), 0, 0}, vec{0.4, 0.15, 0.15}, 1)
			j := s.join(kind, o, last, vec{-0.25, 0, 0}, vec{0.25 * float64(min(i, 1)), 0, 0})
			j.Length, j.Axis = 0, vec{0, 0, 1}
			if kind == scene.RopeJoint {
				j.AnchorA, j.Length = vec{-0.1, 0, 0}, 0.15
			}
			last = o
		}
		last.Mass = 5
		widest := 0.0
		s.run(10, func() {
			if energy := s.energy(); !(energy < 1) {
				t.Fatalf("%v: the energy has risen from 0 to %g J", kind, energy)
			}
			for _, j := range s.Joints[1:] {
				a, b := j.A.Position.Add(j.A.Rotation.Rotate(j.AnchorA)), j.B.Position.Add(j.B.Rotation.Rotate(j.AnchorB))
				widest = max(widest, a.Sub(b).Len()-j.Length)
			}
		})
		t.Logf("%v: the widest gap is %.1f mm, and it ends at %.2f", kind, 1000*widest, last.Position)
		near(t, "the widest gap", widest, 0, 0.03)
	}
}
