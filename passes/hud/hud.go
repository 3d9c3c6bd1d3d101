// Package hud draws a scene's HUD over the finished frame: rectangles, textures and text.
//
// It works on the renderer's own frames, so programs use it through scene.HUDItem.
package hud

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Feature draws the renderer's HUD. Density gives the display's pixels to a point.
func Feature(density func() float64) frame.Feature { return &feature{density: density} }

type feature struct {
	density func() float64
	scene   *gpuscene.Scene
	// images has the textures of the present graph, and nil for the glyphs. It is itself nil if the graph draws no HUD.
	images map[*scene.Texture]picture
	layout layout
}

// picture is a texture as hud/quad.frag takes it.
type picture struct {
	use  graph.Use
	size mgl64.Vec2 // in texels
	kind paint
}

// Stale lets a graph keep what the HUD no longer needs, as items often come back.
func (f *feature) Stale(gpuscene.Changes) bool {
	return slices.ContainsFunc(f.scene.Source.HUD, func(item *scene.HUDItem) bool {
		_, isDeclared := f.images[item.Texture]
		return !isDeclared
	})
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	items := fr.Scene.Source.HUD
	switch {
	case stage == frame.Gather:
		f.scene, f.images = fr.Scene, nil
		for _, item := range items {
			fr.WantedTextures = append(fr.WantedTextures, item.Texture)
		}
	case stage == frame.Overlay && len(items) > 0:
		f.declare(fr)
	}
	return nil
}

func (f *feature) declare(fr *frame.Frame) {
	g := fr.Graph
	frameSize := mgl64.Vec2{float64(fr.Size.X), float64(fr.Size.Y)}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		source := f.scene.Source
		f.layout.frameSize, f.layout.scale = frameSize, cmp.Or(source.Render.HUDScale, f.density())
		if err := f.layout.place(source.HUD, f.images); err != nil {
			return fmt.Errorf("hud: %w", err)
		}
		return nil
	})
	glyphs := f.layout.glyphs.declare(g)
	f.images = map[*scene.Texture]picture{nil: {use: glyphs.Sample("image", vk.Sampler{})}}
	uses := []graph.Use{f.images[nil].use}
	for _, item := range f.scene.Source.HUD {
		if _, isDeclared := f.images[item.Texture]; !isDeclared {
			image, sampler := fr.Textures.LookupPremultiplied(item.Texture)
			f.images[item.Texture] = pictureOf(image, sampler)
			uses = append(uses, image.Sample("", sampler))
		}
	}
	if !f.scene.Source.Render.Transparent {
		f.addQuads(g, fr.Final.DrawTo(), frameSize, uses)
		return
	}
	// Blending cannot keep the frame's alpha straight, so the HUD gets a layer of its own.
	layer := graph.NewImage(g, "hud.layer", graph.ImageDesc{Format: frame.ColorFormat, Width: fr.Size.X, Height: fr.Size.Y})
	f.addQuads(g, layer.ClearTo(nil), frameSize, uses)
	g.Add(graph.Pass{
		Name: "hud/composite", Program: vk.Program{Compute: spirv.Builtin("hud/composite.comp")},
		Uses: []graph.Use{fr.Final.Modify("frame"), layer.Sample("layer", vk.Sampler{}.Nearest())},
	})
}

func pictureOf(image graph.Image, sampler vk.Sampler) picture {
	width, height := image.Size()
	sampler.Anisotropic = false // nothing here is slanted, and lavapipe 22 would blur
	p := picture{use: image.Sample("image", sampler), size: mgl64.Vec2{float64(width), float64(height)}, kind: dataPaint}
	if format := image.Desc().Format; format == vk.SRGBA8 || format == vk.RGBA16F {
		p.kind = colorPaint
	}
	return p
}

// addQuads adds the pass that draws the layout, with one draw for each run of quads that share a texture.
func (f *feature) addQuads(g *graph.Graph, target graph.Use, frameSize mgl64.Vec2, images []graph.Use) {
	screen := &struct{ Size mgl32.Vec2 }{narrow(frameSize)}
	g.Add(graph.Pass{
		Name: "hud",
		Program: vk.Program{
			Vertex: spirv.Builtin("hud/quad.vert"), Fragment: spirv.Builtin("hud/quad.frag"),
			InstanceSize: quadBytes, Topology: vk.TriangleStrip, Blend: vk.Premultiplied,
		},
		Uses: append([]graph.Use{target, graph.Elements(vk.InstanceStream, &f.layout.quads), graph.Push(screen)}, images...),
		Record: func(c *graph.Context) {
			first := 0
			for _, run := range f.layout.runs {
				c.Bind(f.images[run.texture].use)
				c.Draw(vk.Draw{Count: 4, FirstInstance: first, Instances: run.quads})
				first += run.quads
			}
		},
	})
}

func narrow(v mgl64.Vec2) mgl32.Vec2 { return mgl32.Vec2{float32(v[0]), float32(v[1])} }
