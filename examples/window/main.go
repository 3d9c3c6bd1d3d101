// Window shows a crate that falls into the sea and floats. Drag to look around.
package main

import (
	"log"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/window"
)

func main() {
	s, crate := scene.New(), scene.NewObject("crate", scene.Box())
	crate.Mass, crate.Position[1] = 300, 2
	s.Objects, s.Lights = []*scene.Object{crate}, []*scene.Light{scene.NewLight("sun", scene.Sun)}
	s.Water, s.Render.Background.Sky = scene.NewWater(), true

	w, err := window.Open("crate", 960, 540)
	if err != nil {
		log.Fatal(err)
	}
	defer w.Close()
	r, err := tarn.New(s, tarn.Options{Window: w})
	if err != nil {
		log.Fatal(err)
	}
	defer r.Close()
	if err := w.Run(r, func(float64) error { w.Orbit(&s.Camera); return nil }); err != nil {
		log.Fatal(err)
	}
}
