// Picture stands model.glb in water, lit and shadowed, and saves picture.png. It needs no display and no cgo.
package main

import (
	"log"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

func main() {
	s, err := file.Load("model.glb", file.Options{})
	if err != nil {
		log.Fatal(err)
	}
	s.Water = scene.NewWater()
	r, err := tarn.New(s, tarn.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer r.Close()
	if err := r.SavePNG("picture.png"); err != nil {
		log.Fatal(err)
	}
}
