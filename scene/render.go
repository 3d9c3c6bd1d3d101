package scene

import (
	"fmt"
	"slices"
)

// Render holds the settings of the image as a whole.
type Render struct {
	Background Background
	Ambient    Color   // light from all around
	Exposure   float64 // scales light before tone mapping
	// AutoExposure first scales each frame so that its middle tones are a middle grey.
	AutoExposure bool
	Tonemap      Tonemap
	MSAA         int // samples per pixel: 1 or 4
	View         View
	ShadowCache  bool // false redraws every shadow map every frame
	// ShadowSize is the side of a sun's cascade in texels; a spot has half and a
	// cube's face a quarter. At 0 it follows the renderer's quality.
	ShadowSize int
	FXAA       bool // smooths edges after tone mapping
	// Accumulate is how many jittered frames each image is the mean of.
	Accumulate int
	// Scale is the share of the image's width and height that is drawn, and
	// then enlarged. At 0 it follows the renderer's quality.
	Scale float64
	// TAA blends each jittered frame with those before it, which smooths edges and
	// recovers detail from a Scale below 1. It replaces MSAA and FXAA, and an
	// Accumulate above 1 replaces it.
	TAA bool
	// AmbientOcclusion dims ambient and environment light where opaque objects
	// lie within AmbientOcclusionRadius of a surface, in metres.
	AmbientOcclusion       bool
	AmbientOcclusionRadius float64
	// Transparent leaves out the background, so that the frame's alpha is how much of each pixel the scene covers.
	Transparent bool
	// HUDScale is the pixels to a point of the HUD. At 0 it is the window's, or 1 if there is none.
	HUDScale float64
}

// Background is what lies behind everything: the sky, or else a colour.
type Background struct {
	Sky   bool
	Color Color
}

// NewRender returns the default settings, with a black background.
func NewRender() Render {
	return Render{Exposure: 1, MSAA: 1, Accumulate: 1, Scale: 1, ShadowCache: true, AmbientOcclusionRadius: 1}
}

func (r *Render) check() *KeyError {
	var c checker
	c.notNegative("background", r.Background.Color[:]...)
	c.notNegative("ambient", r.Ambient[:]...)
	c.positive("exposure", r.Exposure)
	c.choice("tonemap", uint8(r.Tonemap), tonemapNames)
	c.choice("view", uint8(r.View), viewNames)
	size := r.ShadowSize
	if size != 0 && (size < 128 || size > 4096 || size&(size-1) != 0) {
		c.fail("shadow_size", fmt.Sprintf("%d is not a power of two from 128 to 4096", size))
	}
	c.between("hud_scale", r.HUDScale, 0, 64)
	c.between("scale", r.Scale, 0, 1)
	c.count("accumulate", r.Accumulate, 1, 4096)
	c.notNegative("ambient_occlusion_radius", r.AmbientOcclusionRadius)
	if r.AmbientOcclusion {
		c.positive("ambient_occlusion_radius", r.AmbientOcclusionRadius)
	}
	if r.MSAA != 1 && r.MSAA != 4 {
		c.fail("msaa", fmt.Sprintf("%d is neither 1 nor 4", r.MSAA))
	}
	return c.err
}

// Tonemap is the curve that fits HDR colour to the screen.
type Tonemap uint8

// The values of [Tonemap].
const (
	TonemapACES    Tonemap = iota // filmic
	TonemapNone                   // clipped at 1
	TonemapNeutral                // Khronos PBR Neutral, which keeps base colours as they are
	TonemapAgX                    // fades bright colours to white without shifting their hue
)

var tonemapNames = []string{"aces", "none", "neutral", "agx"}

// Names lists what scene files call the values, in order.
func (Tonemap) Names() []string { return slices.Clone(tonemapNames) }

// String returns what scene files call the value.
func (t Tonemap) String() string { return choiceName(uint8(t), tonemapNames) }

// View is what the image shows.
type View uint8

// The values of [View].
const (
	ViewLit      View = iota // the finished image
	ViewAlbedo               // base colour alone, not tone mapped
	ViewNormal               // shading normals
	ViewCascades             // the splits of the sun's shadow
)

var viewNames = []string{"lit", "albedo", "normal", "cascades"}

// Names lists what scene files call the values, in order.
func (View) Names() []string { return slices.Clone(viewNames) }

// String returns what scene files call the value.
func (v View) String() string { return choiceName(uint8(v), viewNames) }

// Bloom spreads a share of the light above a threshold over its surroundings.
type Bloom struct {
	Strength  float64
	Threshold float64
}

// NewBloom returns a soft glow around what is brighter than white.
func NewBloom() *Bloom { return &Bloom{Strength: 0.15, Threshold: 1} }

func (b *Bloom) check() *KeyError {
	var c checker
	c.notNegative("strength", b.Strength)
	c.notNegative("threshold", b.Threshold)
	return c.err
}
