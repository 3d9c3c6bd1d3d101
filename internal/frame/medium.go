package frame

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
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

// WaterBody is what volumetric light needs of the water.
type WaterBody struct {
	// OpaqueDepth is the depth before the surface was drawn.
	OpaqueDepth graph.Image
	// Caustics has the waves' curvature over a square. Its corner is the least x and z in this frame, from the view's origin.
	Caustics       graph.Image
	CausticsCorner mgl32.Vec2
	CausticsSide   float64
}

// MediumUses feed draw/medium.glsl.
func (v *LitView) MediumUses(g *graph.Graph) []graph.Use {
	orBlank := func(image graph.Image, shape vk.Shape) graph.Image {
		if image.Valid() {
			return image
		}
		return gpuscene.Blank(g, shape)
	}
	nearest := vk.Sampler{}.Nearest()
	return []graph.Use{
		orBlank(v.MediumMap, vk.Flat).Sample("mediumMap", nearest),
		orBlank(v.GlassDepth, vk.Flat).Sample("glassDepth", nearest),
		orBlank(v.ScatteredLight, vk.Volume).Sample("scatteredLight", vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}),
	}
}

// InMedium adapts a specialised program that includes draw/medium.glsl. It sets constant 3. Call it in Record.
func (v *LitView) InMedium(p vk.Program) vk.Program {
	const hasScatteredLight, isBackdrop = 4, 8
	medium := InAir
	if v.Medium != nil {
		medium = v.Medium()
	}
	p.Constants[3] = uint32(medium) | hasScatteredLight*glsl.Bool(v.ScatteredLight.Valid()) | isBackdrop*glsl.Bool(v.GlassDepth.Valid())
	if medium == BeyondSurface {
		p.DepthTest = vk.Less
	}
	return p
}
