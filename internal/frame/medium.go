package frame

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/vk"
)

// Medium says what may lie between the eye and what blends into a view. The values are those of draw/medium.glsl.
type Medium uint32

// The media.
const (
	InAir         Medium = iota // only fog
	BeforeSurface               // fog or water, by the pixel
	BeyondSurface               // the water's surface, and then fog or water
)

// Beyond is where to draw what blends beyond the water's surface. The same things are drawn into the Lit view after
// the water, and the depth tests give each fragment to one or the other. Neither view here is multisampled.
type Beyond struct {
	// Layer starts clear, and takes premultiplied colours. The surface composites it.
	Layer *LitView
	// Behind is the opaque scene as the surface will refract it, and takes what multiplies.
	Behind *LitView
	// OpaqueDepth is the depth of that scene. The views' own depth is the surface's.
	OpaqueDepth graph.Image
}

// MediumUse feeds draw/medium.glsl.
func (v *LitView) MediumUse(g *graph.Graph) graph.Use {
	image := v.MediumMap
	if !image.Valid() {
		image = gpuscene.Blank(g, vk.Flat)
	}
	return image.Sample("mediumMap", vk.Sampler{}.Nearest())
}

// InMedium adapts a specialised program that includes draw/medium.glsl. It sets constant 3. Call it in Record.
func (v *LitView) InMedium(p vk.Program) vk.Program {
	if v.Medium == nil {
		return p
	}
	medium := v.Medium()
	p.Constants[3] = uint32(medium)
	if medium == BeyondSurface {
		p.DepthTest = vk.Less
	}
	return p
}
