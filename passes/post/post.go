// Package post turns an image of linear HDR colour into the finished frame: bloom, exposure, tone mapping, sRGB
// encoding and FXAA. It needs only a graph, and the settings in a scene's Render and Bloom.
package post

import (
	"errors"
	"image"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

var clamped = vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}

// Passes is the post-processing of one graph.
type Passes struct {
	// Frame is the finished image: RGBA8 that holds sRGB bytes.
	Frame graph.Image

	scene       *scene.Scene
	bloom, fxaa bool
	gain        graph.Use
	metered     bool
	transparent bool
	drawn       *gpuscene.Scene // nil unless the HDR image is the renderer's
}

// Declare adds the passes that tone map an HDR image, and reads the scene's settings in each frame. The gain, if it
// is valid, is one texel whose red multiplies the scene's exposure. The frame has the given size, to which it is
// scaled if the HDR image has another.
// With a nil scene it adds none, and loading the graph gives an error.
func Declare(g *graph.Graph, s *scene.Scene, hdr, gain graph.Image, size image.Point) *Passes {
	return declare(g, s, hdr, gain, size, "frame")
}

// declare is Declare with a name for the frame.
func declare(g *graph.Graph, s *scene.Scene, hdr, gain graph.Image, size image.Point, frameName string) *Passes {
	if s == nil {
		g.Prepare(graph.Once, func(graph.Clock) error { return errors.New("post.Declare has a nil scene; start from scene.New") })
		return new(Passes)
	}
	p := &Passes{scene: s, bloom: s.Bloom != nil, fxaa: usesFXAA(s), metered: gain.Valid(), transparent: s.Render.Transparent}
	if !p.metered {
		gain = gpuscene.Blank(g, vk.Flat)
	}
	p.gain = gain.Sample("gain", clamped.Nearest())
	width, height := hdr.Size()
	desc := graph.ImageDesc{Format: vk.RGBA8, Width: width, Height: height}
	fullSizeName := frameName
	if p.transparent { // it is filtered premultiplied, which in eight bits would lose faint colours
		desc.Format, fullSizeName = frame.ColorFormat, "post.premultiplied"
	}
	name := fullSizeName
	if size != image.Pt(width, height) {
		name = "post.small"
	}
	p.Frame = graph.NewImage(g, name, desc)
	bloom := gpuscene.Blank(g, vk.Flat)
	if p.bloom {
		bloom = addBloom(g, s, hdr, p.gain)
	}
	toneMapped := p.Frame
	if p.fxaa {
		toneMapped = graph.NewImage(g, "post.mapped", desc)
	}
	p.addTonemap(g, toneMapped, hdr, bloom)
	if p.fxaa {
		g.Add(graph.Pass{
			Name: "post/fxaa", Program: vk.Program{Fragment: spirv.Builtin("post/fxaa.frag")},
			Uses: []graph.Use{p.Frame.DrawTo(), toneMapped.Sample("source", clamped)},
		})
	}
	p.Frame = enlarge(g, fullSizeName, p.Frame, size)
	if p.transparent {
		p.Frame = straighten(g, frameName, p.Frame)
	}
	return p
}

// Enlarge returns an HDR image scaled to a size, or the image itself if it has that size. The graph culls the pass
// unless something reads the result.
func Enlarge(g *graph.Graph, hdr graph.Image, size image.Point) graph.Image {
	return enlarge(g, "post.light", hdr, size)
}

func enlarge(g *graph.Graph, name string, small graph.Image, size image.Point) graph.Image {
	if image.Pt(small.Size()) == size {
		return small
	}
	large := graph.NewImage(g, name, graph.ImageDesc{Format: small.Desc().Format, Width: size.X, Height: size.Y})
	g.Add(graph.Pass{
		Name: "post/enlarge", Uses: []graph.Use{small.CopyFrom(), large.CopyTo()},
		Record: func(c *graph.Context) { c.Copy(large, small) },
	})
	return large
}

// Stale reports whether the passes must be declared in a new graph, because bloom, FXAA or transparency has been
// switched.
func (p *Passes) Stale() bool {
	return p.scene == nil || p.bloom != (p.scene.Bloom != nil) || p.fxaa != usesFXAA(p.scene) ||
		p.transparent != p.scene.Render.Transparent
}

// usesFXAA is false under temporal antialiasing, whose edges it would only blur.
func usesFXAA(s *scene.Scene) bool { return s.Render.FXAA && !frame.UsesTAA(&s.Render) }

// The curves of post/tonemap.frag.
const (
	filmicCurve  = iota // ACES, then sRGB
	clippedCurve        // clamped, then sRGB
	dataCurve           // only clamped
	neutralCurve        // Khronos PBR Neutral, then sRGB
	agxCurve            // AgX, then sRGB
)

var curves = [...]uint32{
	scene.TonemapACES: filmicCurve, scene.TonemapNone: clippedCurve, scene.TonemapNeutral: neutralCurve, scene.TonemapAgX: agxCurve,
}

func (p *Passes) addTonemap(g *graph.Graph, to, hdr, bloom graph.Image) {
	var grade struct {
		Exposure, Bloom float32
		AddsLight       uint32
	}
	g.Add(graph.Pass{
		Name:     "post/tonemap",
		Uses:     []graph.Use{to.DrawTo(), hdr.Sample("hdrColor", clamped.Nearest()), bloom.Sample("bloomColor", clamped), p.gain, graph.Push(&grade)},
		Programs: programs.One(p.tonemapProgram),
		Record: func(c *graph.Context) {
			grade.Exposure = float32(p.scene.Render.Exposure)
			grade.Bloom = 0
			grade.AddsLight = glsl.Bool(p.transparent && (p.drawn == nil || addsLight(p.drawn)))
			if showsData(p.scene) {
				grade.Exposure = 1
			} else if p.bloom {
				grade.Bloom = float32(p.scene.Bloom.Strength)
			}
			c.Use(p.tonemapProgram())
			c.Draw(vk.Draw{Count: 3, Instances: 1})
		},
	})
}

// showsData reports whether the frame is of normals or albedo, which are shown as they are.
func showsData(s *scene.Scene) bool {
	view := s.Render.View
	return view == scene.ViewNormal || view == scene.ViewAlbedo
}

func (p *Passes) tonemapProgram() vk.Program {
	render := &p.scene.Render
	curve := uint32(filmicCurve)
	switch {
	case render.View == scene.ViewNormal:
		curve = dataCurve
	case render.View == scene.ViewAlbedo:
		curve = clippedCurve
	case int(render.Tonemap) < len(curves): // Declare takes scenes that nothing has checked
		curve = curves[render.Tonemap]
	}
	metered := p.metered && !showsData(p.scene)
	constants := [8]uint32{curve, glsl.Bool(p.bloom), glsl.Bool(metered), glsl.Bool(p.transparent)}
	return vk.Program{Fragment: spirv.Builtin("post/tonemap.frag"), Constants: constants}
}

// Present adds the pass that copies a frame of sRGB bytes to a target of its size. The shader writes linear colour to
// sRGB and floating-point formats, and the encoded values to any other. Skip, unless it is nil, is asked in each frame.
func Present(g *graph.Graph, target, frame graph.Image, skip func() bool) {
	var linear bool
	switch target.Desc().Format {
	case vk.SRGBA8, vk.SBGRA8, vk.RGBA16F, vk.RGBA32F:
		linear = true
	}
	g.Add(graph.Pass{
		Name: "post/present", Skip: skip,
		Program: vk.Program{Fragment: spirv.Builtin("post/present.frag"), Constants: [8]uint32{glsl.Bool(linear)}},
		Uses:    []graph.Use{target.DrawTo(), frame.Sample("source", clamped.Nearest())},
	})
}
