package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/cmd/demo/internal/lagoon"
	"github.com/tarn3d/tarn/cmd/demo/internal/storm"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

const (
	topSpeed     = 3.5  // metres a second
	turnRate     = 50.0 // degrees a second
	responseTime = 0.5  // seconds to answer the helm
)

// helm drives the floating object named "boat", whose bow is its +Z. In the lagoon, by day or night, and in the storm,
// the boat steers itself until a key is pressed. It acts in ticks, so the course is the same at any frame rate.
type helm struct {
	throttle, rudder float64
	// followed says that the camera goes with a boat that is steered.
	followed bool
	// steered is the boat that the keys have taken over.
	steered *scene.Object
}

// attach makes the helm act before each tick of a renderer.
func (h *helm) attach(r *tarn.Renderer, from *source) error {
	return r.Insert(tarn.BeforeLit, func(g *graph.Graph, _ *tarn.Resources) {
		g.Prepare(graph.EachTick, func(graph.Clock) error {
			d := from.demo
			if d.window == nil && d.ctx.Err() != nil { // a frame can have any number of ticks
				return errInterrupted
			}
			s := r.Scene()
			seconds := r.Time()
			h.tick(s, from.name, seconds)
			switch from.name {
			case "lagoon", "night":
				lagoon.Tick(s, seconds)
			case "storm":
				storm.Tick(s)
			}
			return nil
		})
	})
}

func (h *helm) steer(throttle, rudder float64, followed bool) {
	h.throttle, h.rudder, h.followed = throttle, rudder, followed
}

func (h *helm) tick(s *scene.Scene, sceneName string, seconds float64) {
	boat := s.Object("boat")
	if boat == nil || boat.Mass == 0 || boat.Parent != nil {
		return
	}
	if h.throttle != 0 || h.rudder != 0 {
		h.steered = boat
		if h.followed && s.Camera.Follow == nil {
			s.Camera = s.Camera.At(seconds)
			follow(&s.Camera, boat)
		}
	}
	throttle, rudder := h.throttle, h.rudder
	if sceneName == "storm" {
		if h.steered != boat {
			rudder = storm.HoldCourse(boat)
		}
		storm.Steer(boat, throttle, rudder)
		return
	}
	bow := boat.Rotation.Rotate(mgl64.Vec3{0, 0, 1})
	bow[1] = 0
	if h.steered != boat {
		if sceneName != "lagoon" && sceneName != "night" {
			return
		}
		throttle, rudder = lagoon.Cruise(boat.Position, bow)
	}
	ease := 1 - math.Exp(-1/(responseTime*s.TickRate))
	wanted := bow.Mul(topSpeed * throttle)
	wanted[1] = boat.Velocity[1]
	boat.Velocity = boat.Velocity.Add(wanted.Sub(boat.Velocity).Mul(ease))
	boat.Spin[1] += (turnRate*rudder - boat.Spin[1]) * ease
}

// follow ties a free camera to an object that has no parent, from where the camera is now.
func follow(camera *scene.Camera, object *scene.Object) {
	camera.Follow = object
	camera.Position = camera.Position.Sub(object.Position)
	camera.Target = camera.Target.Sub(object.Position)
}

// freeCamera leaves the camera where it is now, following nothing.
func freeCamera(r *tarn.Renderer) error {
	camera, err := r.LocateCamera()
	if err != nil {
		return err
	}
	r.Scene().Camera = camera
	return nil
}
