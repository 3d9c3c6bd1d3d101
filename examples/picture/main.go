// Picture stands a glTF model in water and saves picture.png. It needs no display and no cgo.
package main

import (
	"image/png"
	"log"
	"os"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/file"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: picture MODEL.glb")
	}
	s := must(file.Load(os.Args[1], file.Options{}))
	s.Water = scene.NewWater()
	r := must(tarn.New(s, tarn.Options{}))
	defer r.Close()
	if err := png.Encode(must(os.Create("picture.png")), must(r.Image())); err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
