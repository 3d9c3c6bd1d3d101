// Boat floats a glTF model, with a wake and spray. The arrow keys steer it.
//
//	go run ./examples/boat model.glb
package main

import (
	"errors"
	"log"
	"os"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/gltf"
	"github.com/tarn3d/tarn/window"
)

const length = 4 // metres, whatever the file's units

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: boat MODEL.glb")
	}
	if err := run(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func run(path string) (err error) {
	model, err := gltf.Load(path, gltf.Options{})
	if err != nil {
		return err
	}
	bounds := model.Bounds()
	scale := length / bounds.Size().Len()
	size := bounds.Size().Mul(scale)
	middle := bounds.Center().Mul(scale)

	boat := scene.NewObject("boat", model)
	boat.Scale = mgl64.Vec3{scale, scale, scale}
	boat.Position = middle.Mul(-1)
	boat.Mass = 100 * size.X() * size.Y() * size.Z() // a tenth of the water that would fill its box
	boat.Ballast = 0.8

	// The bow is at one end of its longer side.
	bow := mgl64.Vec3{0, 0, size.Z() / 2}
	if size.X() > size.Z() {
		bow = mgl64.Vec3{size.X() / 2, 0, 0}
	}
	spray := newSpray()
	s := newScene(boat, spray)

	w, err := window.Open("boat", 960, 540)
	if err != nil {
		return err
	}
	defer w.Close()
	r, err := tarn.New(s, tarn.Options{Window: w, Progress: w})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()

	return w.Run(r, func(float64) error {
		w.Orbit(&s.Camera)
		boat.Thrust = bow.Normalize().Mul(boat.Mass * (1 + w.Axis(window.Down, window.Up)))
		boat.Steering = boat.Mass * 0.4 * w.Axis(window.Right, window.Left)
		spray.Position = boat.Position.Add(boat.Rotation.Rotate(middle.Add(bow)))
		spray.Position[1] = 0.25
		spray.Velocity = boat.Velocity.Add(mgl64.Vec3{0, 0.6 * boat.Velocity.Len(), 0})
		return nil
	})
}

// newSpray returns drops that bounce off the boat's own triangles.
func newSpray() *scene.Particles {
	spray := scene.NewParticles("spray")
	spray.Count = 1500
	spray.Rate = 1500 // a second
	spray.Life = 1    // seconds
	spray.Size = 0.03 // metres
	spray.Radius = 0.2
	spray.Spread = 1.5
	spray.Collide = true
	return spray
}

// newScene returns a sunlit sea, where the camera and the detailed water follow the boat.
func newScene(boat *scene.Object, spray *scene.Particles) *scene.Scene {
	sun := scene.NewLight("sun", scene.Sun)
	sun.Position = mgl64.Vec3{-6, 5, 4}

	s := scene.New()
	s.Objects = []*scene.Object{boat}
	s.Particles = []*scene.Particles{spray}
	s.Lights = []*scene.Light{sun}
	s.Render.Background.Sky = true
	s.Water = scene.NewWater()
	s.Water.Local.Follow = boat
	s.Camera.Follow = boat
	s.Camera.Position = mgl64.Vec3{7, 4, 6}
	return s
}
