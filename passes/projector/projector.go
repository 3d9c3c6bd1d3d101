// Package projector gathers the images that projectors throw into one array, so that any number of
// them costs the lit pass one sampler. shaders/draw/projector.glsl throws them.
//
// It works on the renderer's own copy of the scene, so programs use it through scene.Projector.
package projector

import (
	"math/bits"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// The slides have the size of the largest image, within these bounds.
const minSide, maxSide = 64, 2048

const slidesName = "projector.slides"

// declareSlides gives each projector its slide, adds the passes that copy the textures in the frame that
// shows them, and returns what feeds the shaders.
func declareSlides(f *frame.Frame) graph.Use {
	g, lights := f.Graph, &f.Scene.Lights
	sampler := vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp, Anisotropic: f.Tuning.Anisotropy, NearestMip: f.Quality == tuning.Low}
	var textures []*scene.Texture
	var names []string
	side := minSide
	for _, light := range lights.Projectors() {
		texture := light.Projector.Texture
		light.Slide = slices.Index(textures, texture)
		if light.Slide < 0 {
			light.Slide = len(textures)
			textures = append(textures, texture)
			names = append(names, lights.NameOf(light))
			image, filter := f.Textures.Lookup(texture)
			side = max(side, sideFor(image, filter, f.Quality))
		}
	}
	if len(textures) == 0 {
		return gpuscene.Blank(g, vk.Array).Sample("slides", sampler)
	}
	slides := graph.NewImage(g, slidesName, graph.ImageDesc{
		Life: graph.Persistent, Format: vk.SRGBA8, Shape: vk.Array,
		Width: side, Height: side, Layers: len(textures), Levels: vk.FullLevels(side, side),
	})
	for i, texture := range textures {
		addSlide(g, "projector/"+names[i], slides.Layer(i), texture, f.Textures)
	}
	return slides.Sample("slides", sampler)
}

// sideFor is a power of two that holds an image, with room for sharp texels to stay sharp.
func sideFor(image graph.Image, sampler vk.Sampler, quality tuning.Quality) int {
	width, height := image.Size()
	side := 1 << bits.Len(uint(max(width, height)-1))
	if sampler.NearestMag {
		side = max(side, min(8*side, tuning.Pick(quality, 256, 512, 1024)))
	}
	return min(side, maxSide)
}

func addSlide(g *graph.Graph, name string, slide graph.Image, texture *scene.Texture, textures gpuscene.Textures) {
	var watcher gpuscene.Watcher
	var changed bool
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		changed = watcher.Changed(texture)
		return nil
	})
	unchanged := func() bool { return !changed }
	image, sampler := textures.LookupPremultiplied(texture)
	sampler.WrapU, sampler.WrapV, sampler.Anisotropic = vk.Clamp, vk.Clamp, false
	g.Add(graph.Pass{
		Name: name, Skip: unchanged,
		Program: vk.Program{Fragment: spirv.Builtin("projector/slide.frag")},
		Uses:    []graph.Use{slide.Level(0).DrawTo(), image.Sample("source", sampler)},
	})
	g.Mipmaps(name+"/mipmaps", graph.EachFrame, slide, unchanged)
}
