package physics

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

func onEachFloor(t *testing.T, test func(t *testing.T, s *stage, floor *scene.Object)) {
	for name, lay := range floors {
		t.Run(name, func(t *testing.T) {
			s := newStage(t)
			test(t, s, lay(s))
		})
	}
}

func TestStacksStandForAMinuteAndSleep(t *testing.T) {
	tower := func(model *scene.Model, size, twist float64) func(*stage) {
		return func(s *stage) {
			for i := range 10 {
				s.put(model, vec{0, size * (float64(i) + 0.5), 0}, even(size), 10).Rotation = scene.Euler(0, twist*float64(i), 0)
			}
		}
	}
	stacks := map[string]func(*stage){
		"tower":     tower(scene.Box(), 1, 0),
		"small":     tower(scene.Box(), 0.1, 0),
		"twisted":   tower(scene.Box(), 0.5, 13),
		"hulls":     tower(copyOf(scene.Box()), 0.5, 13),
		"cylinders": tower(scene.Cylinder(), 0.5, 13),
		"pyramid": func(s *stage) {
			for row := range 10 {
				for i := range 10 - row {
					s.put(scene.Box(), vec{float64(i) + float64(row)/2 - 5, float64(row) + 0.5, 0}, even(1), 10)
				}
			}
		},
		"square pyramid": func(s *stage) {
			for row := range 5 {
				side := 5 - row
				for i := range side * side {
					s.put(scene.Box(), vec{float64(i%side) + float64(row)/2, float64(row) + 0.5, float64(i/side) + float64(row)/2}, even(1), 10)
				}
			}
		},
	}
	for name, build := range stacks {
		t.Run(name, func(t *testing.T) {
			onEachFloor(t, func(t *testing.T, s *stage, _ *scene.Object) {
				build(s)
				boxes := s.Objects[1:]
				var starts []vec
				for _, o := range boxes {
					starts = append(starts, o.Position)
				}
				drift, awake := 0.0, 0.0
				s.run(60, func() {
					for i, o := range boxes {
						drift = max(drift, o.Position.Sub(starts[i]).Len())
					}
					if !s.isAsleep(boxes[len(boxes)-1]) {
						awake += tick
					}
				})
				t.Logf("drifted %.2f mm, and slept after %.1f s", 1000*drift, awake)
				if !(drift < 0.01) || awake > 5 {
					t.Fail()
				}
				for range s.world.Awake() {
					t.Fatal("ticks still visit a body")
				}
			})
		})
	}
}

func TestABoxSlidesAsFarAsCoulombSays(t *testing.T) {
	onEachFloor(t, func(t *testing.T, s *stage, floor *scene.Object) {
		floor.Friction = 0.8
		for _, c := range []struct{ speed, friction, heading float64 }{{5, 0.2, 0}, {2, 0.3125, 30}, {3, 0.05, 45}, {8, 0.8, 200}} {
			box := s.put(scene.Box(), vec{0, 0.2, 0}, vec{1, 0.4, 1}, 7)
			box.Friction = c.friction
			direction := scene.Euler(0, c.heading, 0).Rotate(vec{1, 0, 0})
			box.Velocity = direction.Mul(c.speed)
			s.run(3)
			want := c.speed * c.speed / (2 * math.Sqrt(0.8*c.friction) * Gravity)
			t.Logf("%v: %+.2f%%", c, 100*(box.Position.Dot(direction)/want-1))
			nearVector(t, "its place", box.Position, direction.Mul(want).Add(vec{0, 0.2, 0}), 0.03*want)
			s.remove(box)
		}
	})
}

func TestABoxHoldsBelowItsFrictionAngle(t *testing.T) {
	limit := mgl64.RadToDeg(math.Atan(0.5))
	for _, slope := range []float64{limit - 1, limit + 2} {
		onEachFloor(t, func(t *testing.T, s *stage, floor *scene.Object) {
			tilt := scene.Euler(0, 0, slope)
			floor.Position, floor.Rotation = tilt.Rotate(floor.Position), tilt
			start := tilt.Rotate(vec{0, 0.25, 0})
			box := s.put(scene.Box(), start, vec{1, 0.5, 1}, 3)
			box.Rotation = tilt
			s.run(4)
			sin, cos := math.Sincos(mgl64.DegToRad(slope))
			want := max(Gravity*(sin-0.5*cos), 0) * 4 * 4 / 2
			near(t, "the slide", box.Position.Sub(start).Len(), want, 0.002+0.03*want)
		})
	}
}

func TestThingsReboundAtTheirRestitution(t *testing.T) {
	for _, model := range []*scene.Model{scene.Sphere(), scene.Box()} {
		onEachFloor(t, func(t *testing.T, s *stage, floor *scene.Object) {
			floor.Restitution = 0.1
			worst := 0.0
			for _, restitution := range []float64{0.3, 0.6, 0.9, 1} {
				for _, height := range []float64{0.5, 1, 1.37, 5} {
					ball := s.put(model, vec{0, height + 0.1, 0}, even(0.2), 1)
					ball.Restitution = restitution
					peak, hasRisen := 0.0, false
					s.run(2.2*math.Sqrt(2*height/Gravity), func() {
						hasRisen = hasRisen || ball.Velocity[1] > 0
						if hasRisen {
							peak = max(peak, ball.Position[1]-0.1)
						}
					})
					got := math.Sqrt(peak / height)
					worst = max(worst, math.Abs(got/restitution-1))
					near(t, fmt.Sprint("the restitution from ", height), got, restitution, 0.03*restitution)
					s.remove(ball)
				}
			}
			t.Logf("at worst %.1f%% off", 100*worst)
		})
	}
}

func TestNothingTripsOnAMeshsInnerEdges(t *testing.T) {
	shapes := map[string]*scene.Model{"ball": scene.Sphere(), "drum": scene.Cylinder(), "box": scene.Box(), "hull": copyOf(scene.Box())}
	for name, model := range shapes {
		for _, c := range []struct{ speed, heading float64 }{{0.5, 0}, {3, 0}, {3, 45}, {3, 17}, {12, 110}} {
			s := newStage(t)
			floors["grid"](s)
			o := s.put(model, vec{0, 0.15, 0}, even(0.3), 2)
			heading := scene.Euler(0, c.heading, 0)
			o.Rotation, o.Velocity = heading.Mul(scene.Euler(90, 0, 0)), heading.Rotate(vec{c.speed, 0, 0})
			if name == "ball" || name == "drum" {
				o.Spin = toDegrees(heading.Rotate(vec{0, 0, -c.speed / 0.15}))
			} else {
				o.Friction = 0
			}
			start := o.Velocity
			bump := 0.0
			s.run(1, func() { bump = max(bump, math.Abs(o.Position[1]-0.15)) })
			near(t, fmt.Sprint("the bump of ", name, c), bump, 0, 3e-4)
			nearVector(t, fmt.Sprint("the velocity of ", name, c), o.Velocity, start, 0.005*c.speed)
		}
	}
}

// What rolls down a slope gains speed at g sin θ / (1 + I / m r²).
func TestInertiaFollowsFromTheShape(t *testing.T) {
	for model, ratio := range map[*scene.Model]float64{scene.Sphere(): 0.4, scene.Cylinder(): 0.5} {
		onEachFloor(t, func(t *testing.T, s *stage, floor *scene.Object) {
			tilt := scene.Euler(0, 0, 15)
			floor.Position, floor.Rotation = tilt.Rotate(floor.Position), tilt
			o := s.put(model, tilt.Rotate(vec{0, 0.25, 0}), even(0.5), 4)
			o.Rotation = scene.Euler(90, 0, 0)
			s.run(2)
			want := 2 * Gravity * math.Sin(mgl64.DegToRad(15)) / (1 + ratio)
			near(t, "the speed", o.Velocity.Len(), want, 0.01*want)
		})
	}
}

func randomVec(random *rand.Rand, size float64) vec {
	return vec{2*random.Float64() - 1, 2*random.Float64() - 1, 2*random.Float64() - 1}.Mul(size)
}

var boxHull = copyOf(scene.Box())

// putRandom adds a shape whose inertia the textbook gives, with sides from half a size to the whole.
func (s *stage) putRandom(random *rand.Rand, position vec, size float64) *scene.Object {
	scale := even(0.75 * size).Add(randomVec(random, 0.25*size))
	model := []*scene.Model{scene.Box(), scene.Sphere(), scene.Cylinder(), boxHull}[random.IntN(4)]
	switch model {
	case scene.Sphere():
		scale = even(scale[0])
	case scene.Cylinder():
		scale[2] = scale[0]
	}
	o := s.put(model, position, scale, 1+9*random.Float64())
	o.Rotation = scene.Euler(randomVec(random, 180).Elem())
	o.Spin = randomVec(random, 200)
	o.Friction, o.Restitution = random.Float64(), max(1.4*random.Float64()-0.7, 0)
	return o
}

func TestACollisionKeepsMomentum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		s := newStage(t)
		s.Physics.Gravity = vec{}
		a, b := s.putRandom(random, vec{-1, 0, 0}, 1), s.putRandom(random, vec{1, 0, 0}.Add(randomVec(random, 0.2)), 1)
		a.Velocity, b.Velocity = vec{4, 0, 0}, vec{-1, 0, 0}
		momenta := func() (linear, angular vec) {
			for _, o := range s.Objects {
				linear = linear.Add(o.Velocity.Mul(o.Mass))
				angular = angular.Add(o.Position.Cross(o.Velocity.Mul(o.Mass))).Add(spinMomentumOf(o))
			}
			return linear, angular
		}
		linear, angular := momenta()
		s.run(1)
		linearAfter, angularAfter := momenta()
		if a.Velocity[0] > 3.9 {
			t.Fatal("they missed")
		}
		nearVector(t, "the momentum", linearAfter, linear, 1e-9)
		// The arms of a tick's impulses are those of its start, so the error is at most a tick's motion times the impulse.
		nearVector(t, "the angular momentum", angularAfter, angular, 5*tick*a.Mass*a.Velocity.Sub(vec{4, 0, 0}).Len())
	}
}

func TestEqualBallsSwapVelocities(t *testing.T) {
	s := newStage(t)
	s.Physics.Gravity = vec{}
	a, b := s.put(scene.Sphere(), vec{}, even(1), 2), s.put(scene.Sphere(), vec{3, 0, 0}, even(1), 2)
	a.Velocity, a.Restitution = vec{2.7, 0, 0}, 1
	s.run(2)
	nearVector(t, "the first's velocity", a.Velocity, vec{}, 1e-6)
	nearVector(t, "the second's", b.Velocity, vec{2.7, 0, 0}, 1e-6)
}

// A box that spins about its middle axis flips over and over, which is the Dzhanibekov effect.
func TestAFreeBodyTumblesAndKeepsItsAngularMomentum(t *testing.T) {
	s := newStage(t)
	s.Physics.Gravity = vec{}
	o := s.put(scene.Box(), vec{}, vec{0.2, 0.6, 1}, 1)
	o.Spin = vec{5, 500, 5}
	momentum, energy := spinMomentumOf(o), s.energy()
	lowest := 1.0
	s.run(20, func() { lowest = min(lowest, o.Rotation.Rotate(vec{0, 1, 0})[1]) })
	near(t, "the least rise of its Y axis", lowest, -1, 0.01)
	nearVector(t, "the angular momentum", spinMomentumOf(o), momentum, 0.01*momentum.Len())
	near(t, "the energy", s.energy(), energy, 0.02*energy)
}

func TestNothingTunnels(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	sheets := []*scene.Model{scene.Plane(), flatGrid, scene.Box()}
	for i := range 150 {
		s := newStage(t)
		s.put(sheets[i%3], vec{}, vec{40, 0.001, 40}, 0)
		side := float64(1 - i/3%2*2)
		shot := s.putRandom(random, vec{0, side * (0.2 + 5*random.Float64()), 0}, 0.1)
		if i < 60 {
			shot.Model, shot.Scale = scene.Sphere(), even(0.1)
		}
		shot.Velocity = vec{0, -side, 0}.Add(randomVec(random, 0.5)).Normalize().Mul(200)
		s.Physics.Gravity = vec{}
		s.run(0.1, func() {
			if shot.Position[1]*side < 0 {
				t.Fatalf("shot %d is through, at %v", i, shot.Position)
			}
		})
	}
}

func TestWhatIsDeflectedOrStruckDoesNotTunnel(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 70 {
		s := newStage(t)
		s.put(boxHull, vec{}, even(2), 0) // a room of triangles
		for j := range 3 {
			o := s.putRandom(random, vec{0.4*float64(j) - 0.4, 0, 0}, 0.12)
			o.Restitution = float64(i % 2)
		}
		s.Objects[1].Velocity = vec{1, 0, 0}.Add(randomVec(random, float64(i/2%2))).Normalize().Mul(200)
		s.run(1, func() {
			for _, o := range s.Objects {
				if p := o.Position; !(max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])) < 1) {
					t.Fatalf("in room %d something is out, at %v", i, p)
				}
			}
		})
	}
}

func TestAFastBallThatMissesIsNotDeflected(t *testing.T) {
	for _, model := range []*scene.Model{scene.Box(), boxHull, scene.Sphere()} {
		s := newStage(t)
		s.Physics.Gravity = vec{}
		s.put(model, vec{}, even(1), 0)
		ball := s.put(scene.Sphere(), vec{-5.2, 0.56, 0}, even(0.1), 1)
		ball.Velocity = vec{100, 0, 0}
		s.run(0.2)
		nearVector(t, "its velocity", ball.Velocity, vec{100, 0, 0}, 1e-9)
	}
}

func TestRandomPilesNeverGainEnergy(t *testing.T) {
	bowl := grid(16, func(x, z float64) float64 { return 2*(x*x+z*z) + 0.01*math.Sin(40*x)*math.Sin(30*z) })
	worst := 0.0
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 7))
		s := newStage(t)
		s.put(bowl, vec{}, vec{8, 4, 8}, 0)
		for i := range 27 {
			s.putRandom(random, vec{float64(i%3 - 1), float64(i/9) + 1.2, float64(i/3%3 - 1)}, 0.57).Velocity = randomVec(random, 2)
		}
		weight := 0.0
		for _, o := range s.Objects {
			weight += o.Mass * Gravity
		}
		least := s.energy()
		s.run(6, func() {
			// Pushing apart what overlaps lifts it. The rise is given as that of the whole pile, in metres.
			energy := s.energy()
			least = min(least, energy)
			worst = max(worst, (energy-least)/weight)
			if !((energy-least)/weight < 0.001) {
				t.Fatalf("seed %d: the energy has risen from %g to %g J", seed, least, energy)
			}
		})
		for _, o := range s.Objects[1:] {
			if o.Position[1] < 0 {
				t.Errorf("seed %d: something is under the bowl, at %v", seed, o.Position)
			}
		}
	}
	t.Logf("at worst as a rise of %.2f mm", 1000*worst)
}
