package physics

import (
	"math"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

func TestCargoLowersABoatAsArchimedesSays(t *testing.T) {
	const length, depth, beam = 3, 0.8, 1.5
	// Each returns a boat whose bottom is at y = -depth / 2, and the height of what its cargo stands on.
	boats := map[string]func(*stage) (*scene.Object, float64){
		"closed": func(s *stage) (*scene.Object, float64) {
			return s.put(scene.Box(), vec{}, vec{length, depth, beam}, 500), depth / 2
		},
		"open": func(s *stage) (*scene.Object, float64) {
			return s.put(openBox(), vec{}, vec{length, depth, beam}, 500), -depth / 2
		},
		"lighter than its cargo": func(s *stage) (*scene.Object, float64) {
			return s.put(openBox(), vec{}, vec{length, depth, beam}, 30), -depth / 2
		},
		"of five boxes": func(s *stage) (*scene.Object, float64) {
			const plank = 0.05
			bottom := s.put(scene.Box(), vec{0, plank/2 - depth/2, 0}, vec{length, plank, beam}, 500)
			for _, side := range []float64{-0.49, 0.49} {
				s.put(scene.Box(), vec{side, depth/plank/2 - 0.5, 0}, vec{0.02, depth / plank, 1}, 0).Parent = bottom
				s.put(scene.Box(), vec{0, depth/plank/2 - 0.5, side}, vec{1, depth / plank, 0.02}, 0).Parent = bottom
			}
			return bottom, plank - depth/2
		},
	}
	for name, build := range boats {
		t.Run(name, func(t *testing.T) {
			s := newStage(t)
			water := s.flood()
			boat, deck := build(s)
			start := boat.Position[1]
			s.run(8)
			rise := boat.Position[1] - start
			near(t, "the empty draught", depth/2-rise, boat.Mass/(WaterDensity*length*beam), 0.001)

			h, _ := s.bodies[boat].Hull()
			water.DryHulls = []DryHull{{boat, h, s.bodies[boat]}}
			crate := s.put(scene.Box(), vec{0, rise + deck + 0.3, 0}, even(0.5), 100)
			s.run(8)
			lowered, want := start+rise-boat.Position[1], 100.0/(WaterDensity*length*beam)
			t.Logf("it lies %.2f mm deeper, against %.2f", 1000*lowered, 1000*want)
			near(t, "the change of draught", lowered, want, 0.01*want)

			boat.Thrust = vec{500, 0, 0}
			s.run(10)
			if boat.Position[0] < 5 {
				t.Errorf("the boat has only reached %v", boat.Position)
			}
			aboard := boat.Rotation.Inverse().Rotate(crate.Position.Sub(boat.Position))
			nearVector(t, "the crate's place on board", aboard, vec{0, deck + 0.25 - start, 0}, 0.02)
		})
	}
}

func TestAChildsMassLoadsItsParent(t *testing.T) {
	s := newStage(t)
	s.flood()
	raft := s.put(scene.Box(), vec{}, vec{2, 1, 2}, 1000)
	s.run(8)
	load := s.put(scene.Box(), vec{0, 0.6, 0}, even(0.2), 400)
	load.Parent = raft
	s.run(8)
	near(t, "the draught", 0.5-raft.Position[1], 0.35, 0.001)
	s.remove(load)
	s.run(8)
	near(t, "the draught without it", 0.5-raft.Position[1], 0.25, 0.001)
}

func TestABoatAtFullThrustStopsAtAQuay(t *testing.T) {
	for _, model := range []*scene.Model{scene.Box(), boxHull} {
		s := newStage(t)
		s.flood().HasKeel = true
		s.put(model, vec{22, 0, 0}, vec{4, 4, 40}, 0)
		boat := s.put(openBox(), vec{}, vec{3, 0.8, 1.5}, 600)
		boat.Thrust = vec{3000, 0, 0}
		bow := func() (x float64) {
			for _, corner := range []vec{{1.5, 0.4, 0.75}, {1.5, -0.4, 0.75}, {1.5, 0.4, -0.75}, {1.5, -0.4, -0.75}} {
				x = max(x, boat.Position.Add(boat.Rotation.Rotate(corner))[0])
			}
			return x
		}
		furthest, fastest := 0.0, 0.0
		s.run(10, func() { furthest, fastest = max(furthest, bow()), max(fastest, boat.Velocity[0]) })
		t.Logf("from %.1f m/s it went %.2f mm in", fastest, 1000*(furthest-20))
		near(t, "the furthest that its bow went", furthest, 20, 0.02)
		near(t, "where it stays", bow(), 20, 0.02)
	}
}

func TestABoatGroundsOnABeach(t *testing.T) {
	s := newStage(t)
	s.flood()
	s.put(flatGrid, vec{15, 0, 0}, vec{40, 1, 40}, 0).Rotation = scene.Euler(0, 0, 6)
	boat := s.put(openBox(), vec{}, vec{3, 0.8, 1.5}, 900)
	boat.Thrust = vec{2000, 0, 0}
	s.run(12)
	boat.Thrust = vec{}
	s.run(5)
	forefoot := boat.Position.Add(boat.Rotation.Rotate(vec{1.5, -0.4, 0}))
	near(t, "the height of its forefoot", forefoot[1], (forefoot[0]-15)*math.Tan(6*math.Pi/180), 0.005)
	near(t, "its speed", boat.Velocity.Len(), 0, 0.001)
	if forefoot[1] < -0.15 { // afloat, it draws 0.2 m
		t.Errorf("its bow is at %v, and has not ridden up", forefoot)
	}
}

func TestWhatSinksLiesOnTheBedAndWhatIsSmallFloatsAgainstAWall(t *testing.T) {
	s := newStage(t)
	s.flood()
	s.put(scene.Plane(), vec{0, -2, 0}, even(20), 0)
	s.put(scene.Box(), vec{1.5, 0, 0}, vec{1, 4, 20}, 0)
	stone := s.put(scene.Sphere(), vec{-3, 1, 0}, even(0.4), 0)
	stone.Density = 2600
	var chips []*scene.Object
	for i, size := range []float64{0.003, 0.01, 0.03, 0.1} {
		chip := s.put(scene.Box(), vec{1 - 2*size, 0, float64(i)}, vec{size, size / 2, size}, 0)
		chip.Density, chip.Rotation = 500, scene.Euler(5, 10, 5)
		chips = append(chips, chip)
	}
	s.run(10, func() {
		for _, chip := range chips {
			chip.Thrust = chip.Rotation.Inverse().Rotate(vec{chip.Mass, 0, 0})
		}
	})
	near(t, "the stone's mass", stone.Mass, 2600*4.0/3*math.Pi*0.008, 1e-9)
	near(t, "its height", stone.Position[1], -1.8, 0.001)
	for _, chip := range chips {
		size := chip.Scale[0]
		nearVector(t, "a chip", vec{chip.Position[0], chip.Position[1]}, vec{1 - size/2, 0}, 0.3*size)
		near(t, "its spin", chip.Spin.Len(), 0, 20)
	}
}

func TestRisingWaterWakesWhatSleeps(t *testing.T) {
	s := newStage(t)
	floors["box"](s)
	crate := s.put(scene.Box(), vec{0, 0.25, 0}, vec{1, 0.5, 1}, 250)
	s.run(2)
	level := -1.0
	s.world.AddForce(&Buoyancy{Level: func() (float64, bool) { return level, true }})
	s.run(2)
	if !s.isAsleep(crate) {
		t.Error("it is dry, but awake")
	}
	s.run(10, func() { level = min(level+0.01, 2) })
	near(t, "its height", crate.Position[1], 2, 0.002)
}

func TestTheDraughtIsTheSameUnderAnyGravity(t *testing.T) {
	for _, gravity := range []float64{1.62, 9.81, 25} {
		s := newStage(t)
		s.Physics.Gravity = vec{0, -gravity, 0}
		s.flood()
		raft := s.put(scene.Box(), vec{}, vec{2, 1, 2}, 1200)
		s.run(20)
		near(t, "the draught", 0.5-raft.Position[1], 0.3, 0.001)
	}
}

func TestLiftIsAForceAndATorque(t *testing.T) {
	w := NewWorld()
	plank := newBox(vec{4, 1, 2}, 0)
	plank.Position, plank.Rotation = vec{7, 3, -2}, scene.Euler(0, 0, 5)
	lift, err := w.Lift(add(w, plank), 3)
	if err != nil {
		t.Fatal(err)
	}
	nearVector(t, "the force", lift.Force, vec{0, WaterDensity * Gravity * 4, 0}, 1)
	// For upright sides, the righting arm is sin θ (GM + BM tan² θ / 2), with BM = beam² / 12 draught.
	angle, radius := 5*math.Pi/180, 16.0/(12*0.5)
	arm := math.Sin(angle) * (radius - 0.25 + radius*math.Pow(math.Tan(angle), 2)/2)
	nearVector(t, "the torque", lift.Torque, vec{0, 0, -lift.Force[1] * arm}, 0.03*lift.Force[1]*arm)
}
