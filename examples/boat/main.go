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
	boat, bounds := scene.NewObject("boat", model), model.Bounds()
	scale := length / bounds.Size().Len()
	size, middle := bounds.Size().Mul(scale), bounds.Center().Mul(scale)
	boat.Scale, boat.Position = mgl64.Vec3{scale, scale, scale}, middle.Mul(-1)
	boat.Mass, boat.Ballast = 100*size.X()*size.Y()*size.Z(), 0.8 // a tenth of the water that would fill its box

	bow := mgl64.Vec3{0, 0, size.Z() / 2}
	if size.X() > size.Z() {
		bow = mgl64.Vec3{size.X() / 2, 0, 0}
	}

	spray := scene.NewParticles("spray")
	spray.Count, spray.Rate, spray.Life, spray.Size = 1500, 1500, 1, 0.03
	spray.Radius, spray.Spread, spray.Collide = 0.2, 1.5, true

	s := scene.New()
	s.Objects, s.Particles = []*scene.Object{boat}, []*scene.Particles{spray}
	s.Water, s.Render.Background.Sky = scene.NewWater(), true
	s.Water.Local.Follow, s.Camera.Follow, s.Camera.Position = boat, boat, mgl64.Vec3{7, 4, 6}
	s.Lights = []*scene.Light{scene.NewLight("sun", scene.Sun)}
	s.Lights[0].Position = mgl64.Vec3{-6, 5, 4}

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
