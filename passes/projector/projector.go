// Package projector gathers the pictures that projectors throw into one array, so that any number of
// them costs the lit pass one sampler. shaders/draw/lighting.glsl throws them.
//
// It is internal to tarn, and may change.
package projector

import (
	"math/bits"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// The slides have the size of the largest picture, within these bounds.
const minSide, maxSide = 64, 2048

// Declare gives each projector its slide, adds the passes that copy the pictures in the frame that
// shows them, and returns what feeds the shaders.
func Declare(g *graph.Graph, lamps *draw.Lamps, textures draw.Textures, world *draw.World) graph.Use {
	quality := world.Quality
	sampler := vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp, Anisotropic: world.Tuning.Anisotropy, NearestMip: quality == draw.Low}
	var pictures []*scene.Texture
	var names []string
	side := minSide
	for _, lamp := range lamps.All {
		if lamp.Projector == nil {
			continue
		}
		picture := lamp.Projector.Texture
		if lamp.Slide = slices.Index(pictures, picture); lamp.Slide < 0 {
			lamp.Slide, pictures, names = len(pictures), append(pictures, picture), append(names, lamp.Name)
			image, filter := textures.Lookup(picture)
			side = max(side, sideFor(image, filter, quality))
		}
	}
	if len(pictures) == 0 {
		return draw.Blank(g, vk.Array).Sample("slides", sampler)
	}
	slides := graph.NewImage(g, "projector.slides", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.SRGBA8, Shape: vk.Array,
		Width: side, Height: side, Layers: len(pictures), Levels: vk.FullLevels(side, side),
	})
	for i, picture := range pictures {
		addSlide(g, "projector/"+names[i], slides.Layer(i), picture, textures)
	}
	return slides.Sample("slides", sampler)
}

// sideFor is a power of two that holds a picture, with room for sharp texels to stay sharp.
func sideFor(picture graph.Image, sampler vk.Sampler, quality draw.Quality) int {
	width, height := picture.Size()
	side := 1 << bits.Len(uint(max(width, height)-1))
	if sampler.NearestMag {
		side = max(side, min(8*side, draw.Pick(quality, 256, 512, 1024)))
	}
	return min(side, maxSide)
}

func addSlide(g *graph.Graph, name string, slide graph.Image, picture *scene.Texture, textures draw.Textures) {
	var watcher draw.Watcher
	var changed bool
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		changed = watcher.Changed(picture)
		return nil
	})
	unchanged := func() bool { return !changed }
	image, sampler := textures.LookupPremultiplied(picture)
	sampler.WrapU, sampler.WrapV, sampler.Anisotropic = vk.Clamp, vk.Clamp, false
	g.Add(graph.Pass{
		Name: name, Skip: unchanged,
		Program: vk.Program{Fragment: spirv.Builtin("projector/slide.frag")},
		Uses:    []graph.Use{slide.Level(0).DrawTo(), image.Sample("picture", sampler)},
	})
	g.Mipmaps(name+"/mipmaps", graph.EachFrame, slide, unchanged)
}
