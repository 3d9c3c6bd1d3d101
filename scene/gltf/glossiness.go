package gltf

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"sync"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/scene"
)

// gloss is a surface in the specular-glossiness model.
type gloss struct {
	diffuse  mgl64.Vec4 // with opacity
	specular mgl64.Vec4 // with glossiness
}

// setSpecularGlossiness converts to metallic-roughness: the factors alone, or
// texel by texel where the specular colour is a texture.
func (r *reader) setSpecularGlossiness(m *scene.Material, from *specularGlossiness) error {
	g := gloss{mgl64.Vec4{1, 1, 1, 1}, mgl64.Vec4{1, 1, 1, saturate(or(from.GlossinessFactor, 1))}}
	err := cmp.Or(
		fill("diffuseFactor", g.diffuse[:], from.DiffuseFactor), fill("specularFactor", g.specular[:3], from.SpecularFactor),
		r.setMap(&m.ColorMap, from.DiffuseTexture, sRGB), r.setMap(&m.MetalRoughMap, from.SpecularGlossinessTexture, sRGB))
	if err != nil {
		return err
	}
	if m.MetalRoughMap.Texture == nil {
		m.Color, m.Metallic = g.toMetal()
		m.Opacity = saturate(g.diffuse[3])
		m.Roughness = 1 - g.specular[3]
		return nil
	}
	diffuse, specular := pixelsOf(m.ColorMap), pixelsOf(m.MetalRoughMap)
	area := diffuse.Bounds().Union(specular.Bounds())
	base, metalRough := g.bake(diffuse, specular, area)
	m.ColorMap = withPixels(cmp.Or(onlyIfSet(m.ColorMap), m.MetalRoughMap), base, sRGB)
	m.MetalRoughMap = withPixels(m.MetalRoughMap, metalRough, linear)
	m.Metallic, m.Roughness = 1, 1
	return nil
}

func onlyIfSet(m scene.Map) scene.Map {
	if m.Texture == nil {
		return scene.Map{}
	}
	return m
}

// pixelsOf returns a map's image, or one white pixel.
func pixelsOf(m scene.Map) image.Image {
	if m.Texture == nil {
		return &image.Gray{Pix: []uint8{255}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}
	}
	return m.Texture.Source.(*scene.Image).Image
}

func withPixels(m scene.Map, pixels image.Image, isSRGB bool) scene.Map {
	t := *m.Texture
	t.Source = &scene.Image{Image: pixels, SRGB: isSRGB}
	m.Texture = &t
	return m
}

// bake converts two textures, times the factors, to a base colour and a metallic-roughness texture of one size. It
// samples the nearest texels.
func (g gloss) bake(diffuse, specular image.Image, area image.Rectangle) (base, metalRough *image.NRGBA) {
	base, metalRough = image.NewNRGBA(area), image.NewNRGBA(area)
	decode := linearFromSRGB()
	sample := func(from image.Image, x, y int, factor mgl64.Vec4) mgl64.Vec4 {
		size := from.Bounds().Size()
		c := color.NRGBAModel.Convert(from.At(x*size.X/area.Dx(), y*size.Y/area.Dy())).(color.NRGBA)
		return mgl64.Vec4{decode[c.R] * factor[0], decode[c.G] * factor[1], decode[c.B] * factor[2], float64(c.A) / 255 * factor[3]}
	}
	for y := range area.Dy() {
		for x := range area.Dx() {
			texel := gloss{sample(diffuse, x, y, g.diffuse), sample(specular, x, y, g.specular)}
			c, metallic := texel.toMetal()
			base.SetNRGBA(x, y, color.NRGBA{toSRGBByte(c[0]), toSRGBByte(c[1]), toSRGBByte(c[2]), toByte(texel.diffuse[3])})
			metalRough.SetNRGBA(x, y, color.NRGBA{G: toByte(1 - texel.specular[3]), B: toByte(metallic), A: 255})
		}
	}
	return base, metalRough
}

// toMetal finds the base colour and metalness that reflect as much, diffusely
// and specularly, as the surface does. Equating the two models' brightness
// gives a quadratic in the metalness.
func (g gloss) toMetal() (base scene.Color, metallic float64) {
	const dielectric, tiny = 0.04, 1e-6 // the first is a non-metal's reflectance
	// Perceived brightness, with the weights of Rec. 601.
	brightness := func(c mgl64.Vec4) float64 { return math.Sqrt(0.299*c[0]*c[0] + 0.587*c[1]*c[1] + 0.114*c[2]*c[2]) }
	diffuseShare := (1 - max(g.specular[0], g.specular[1], g.specular[2])) / (1 - dielectric)
	specular := brightness(g.specular)
	if specular > dielectric {
		b := brightness(g.diffuse)*diffuseShare + specular - 2*dielectric
		metallic = saturate((math.Sqrt(b*b+4*dielectric*(specular-dielectric)) - b) / (2 * dielectric))
	}
	for i := range base {
		fromDiffuse := g.diffuse[i] * diffuseShare / max(1-metallic, tiny)
		fromSpecular := (g.specular[i] - dielectric*(1-metallic)) / max(metallic, tiny)
		base[i] = saturate(fromDiffuse*(1-metallic*metallic) + fromSpecular*metallic*metallic)
	}
	return base, metallic
}

var linearFromSRGB = sync.OnceValue(func() *[256]float64 {
	var table [256]float64
	for i := range table {
		table[i] = srgb.Decode(float64(i) / 255)
	}
	return &table
})

func toSRGBByte(v float64) uint8 { return toByte(srgb.Encode(v)) }

func toByte(v float64) uint8 { return uint8(255*saturate(v) + 0.5) }
