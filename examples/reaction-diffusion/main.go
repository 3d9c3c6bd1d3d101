// Reaction-diffusion runs Gray-Scott in a pass of its own, and throws it with a projector. Run it here.
package main

import (
	"errors"
	"log"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene/file"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

func main() {
	s := must(file.Load("scene.toml", file.Options{}))
	react := vk.Program{Compute: must(spirv.Load("react.comp"))}
	r := must(tarn.New(s, tarn.Options{}))
	defer r.Close()
	err := r.Insert(tarn.BeforeLit, func(g *graph.Graph, res *tarn.Resources) {
		slide := res.Texture(s.Texture("coral")).Level(0)
		state := graph.NewImage(g, "chemicals", graph.ImageDesc{Life: graph.PingPong, Format: vk.RG32F, Width: 128, Height: 128})
		uses := []graph.Use{state.Read("before"), state.Write("after"), slide.Write("slide")}
		for range 12 {
			g.Add(graph.Pass{Name: "gray-scott", When: graph.EachTick, Program: react, Uses: uses})
		}
	})
	if err := errors.Join(err, r.Advance(6), r.SavePNG("coral.png")); err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
