// Window stands model.glb in water, lit and shadowed. Drag to look around.
package main

import (
	"log"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/window"
)

func main() {
	s := must(file.Load("model.glb", file.Options{}))
	s.Water = scene.NewWater()
	w := must(window.Open("model", 960, 540))
	defer w.Close()
	r := must(tarn.New(s, tarn.Options{Window: w, Progress: w}))
	defer r.Close()
	if err := w.Run(r, func(float64) error { w.Orbit(&s.Camera); return nil }); err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
