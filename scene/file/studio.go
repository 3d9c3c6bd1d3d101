package file

import (
	"math"
	"slices"
	"sync"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
)

// backdrop is the radiance of the studio behind a model.
const backdrop = 0.3

// panel is a soft-edged rectangle on the studio's walls or ceiling: a softbox, or a black flag. Metal and glass show
// their shapes by reflecting such edges.
type panel struct {
	azimuth, elevation float64 // of its centre, in degrees; 0 is along +Z, and 90 along +X
	width, height      float64 // degrees
	radiance           scene.Color
}

// panels lie outside the view of a camera at viewDirection.
var panels = []panel{
	{100, -5, 50, 70, scene.Color{0.04, 0.04, 0.04}},
	{-70, -5, 50, 70, scene.Color{0.04, 0.04, 0.04}},
	{15, 15, 30, 50, scene.Color{0.1, 0.1, 0.1}},
	{-30, 32, 40, 36, scene.Color{5, 4.9, 4.7}},    // the key
	{72, 14, 22, 50, scene.Color{2.2, 2.3, 2.4}},   // the fill
	{-105, 15, 12, 50, scene.Color{4.5, 4.5, 4.5}}, // a rim on each side
	{135, 18, 12, 44, scene.Color{4.5, 4.5, 4.5}},
	{200, 62, 50, 26, scene.Color{1.6, 1.6, 1.6}}, // overhead
}

// studioPanorama is a grey photographic studio. A white surface that faces the camera in it has a radiance of about 0.8,
// so that under the neutral tone curve things show their base colours.
var studioPanorama = sync.OnceValue(func() *hdr.Image {
	const height = 128
	m := hdr.New(2*height, height)
	for i := range m.Pix {
		around := math.Pi * (float64(i%m.Width) + 0.5) / height
		down := math.Pi * (float64(i/m.Width) + 0.5) / height
		for channel, radiance := range studioRadiance(direction(-around, math.Pi/2-down)) {
			m.Pix[i][channel] = float32(radiance)
		}
	}
	return m
})

// direction takes radians.
func direction(azimuth, elevation float64) mgl64.Vec3 {
	level := math.Cos(elevation)
	return mgl64.Vec3{level * math.Sin(azimuth), math.Sin(elevation), level * math.Cos(azimuth)}
}

func studioRadiance(towards mgl64.Vec3) mgl64.Vec3 {
	wall := backdrop * (1 + 0.6*towards.Y())
	radiance := mgl64.Vec3{wall, wall, wall}
	for _, p := range panels {
		share := p.coverage(towards)
		radiance = radiance.Mul(1 - share).Add(mgl64.Vec3(p.radiance).Mul(share))
	}
	return radiance
}

func (p *panel) coverage(towards mgl64.Vec3) float64 {
	const softness = 5 // degrees
	centre := direction(mgl64.DegToRad(p.azimuth), mgl64.DegToRad(p.elevation))
	local := scene.Facing(centre, mgl64.Vec3{}, mgl64.Vec3{0, 1, 0}).Transpose().Mul3x1(towards)
	within := func(aside, size float64) float64 {
		degrees := mgl64.RadToDeg(math.Atan2(math.Abs(aside), local.Z()))
		t := mgl64.Clamp((size/2-degrees)/softness+0.5, 0, 1)
		return t * t * (3 - 2*t)
	}
	return within(local.X(), p.width) * within(local.Y(), p.height)
}

// studioFOV gives 30° across an image's shorter side, as a wider lens distorts.
func studioFOV(aspect float64) float64 {
	const degrees = 30
	return 2 * mgl64.RadToDeg(math.Atan(math.Tan(mgl64.DegToRad(degrees/2))/mgl64.Clamp(aspect, 0.25, 1)))
}

// addStudio lights a model's scene by the panorama, as texture.studio, and antialiases it. The lights are the model's
// own that shine; if it has none, the scene has a sun.
func addStudio(s *scene.Scene, model *scene.Model, lights []*scene.Light, bounds scene.Bounds) {
	s.Render.MSAA, s.Render.Tonemap = 4, scene.TonemapNeutral
	s.Render.Scale = 0 // it follows the quality, which is low in a window with no GPU
	panorama := scene.NewTexture("studio", scene.NewImage(studioPanorama()))
	panorama.Wrap[1] = scene.WrapClamp
	s.Textures = append(s.Textures, panorama)
	s.Environment = scene.NewEnvironment()
	s.Environment.Texture = panorama
	if len(model.Lights) > 0 {
		balance(s, lights, bounds)
	} else {
		sun := s.Lights[0]
		sun.Position, sun.Intensity, sun.Softness = mgl64.Vec3{-2, 8, 3}, 1.4, 12
	}
	if len(model.Cameras) == 0 { // one with a camera is a scene, and has a floor of its own
		addFloor(s, bounds)
	}
}

// addFloor puts object.studio_floor under a box. It shows only its shadows, and is in nothing's way.
func addFloor(s *scene.Scene, under scene.Bounds) {
	const largestSpan = 1e12 // metres
	size := under.Size()
	span := size.Len()
	if under.Empty() || span == 0 || span > largestSpan {
		return
	}
	// The floor costs as much as any lit surface, so it is only as wide as the studio's shadow. A model's own lights may be low.
	margin := 1.6 * size.Y()
	if !s.Render.Background.Sky {
		margin = 3 * span
	}
	floor := scene.NewObject("studio_floor", scene.Plane())
	floor.Position = under.Center()
	floor.Position[1] = under.Min.Y() - span/1000
	floor.Scale = mgl64.Vec3{size.X() + margin + span/100, 1, size.Z() + margin + span/100}
	floor.Collide, floor.Solid = false, false
	floor.Material = scene.NewMaterial()
	floor.Material.ShadowCatcher = true
	s.Objects = append(s.Objects, floor)
}

// balance sets the exposure for a model's own lights, and turns the studio down to a fill as far as they light the box.
func balance(s *scene.Scene, lights []*scene.Light, bounds scene.Bounds) {
	const (
		ample     = 2 * math.Pi // lux, under which a white surface at 60° to the light has a radiance of 1
		leastFill = 0.3
	)
	var lux float64
	for _, l := range lights {
		lux += illuminance(l, bounds)
	}
	if lux > ample {
		s.Render.Exposure = ample / lux
	}
	s.Environment.Intensity = max(1-lux/ample/2, leastFill) / s.Render.Exposure
	s.Render.Background.Color = scene.Color{backdrop, backdrop, backdrop}.Mul(s.Environment.Intensity)
}

// illuminance estimates the lux that a light gives to the middle of a box. One inside the box is taken to be half way out.
func illuminance(l *scene.Light, bounds scene.Bounds) float64 {
	const brightest = 1e12 // keeps the exposure and the fill within a float32
	strength := l.Intensity * slices.Max(l.Color[:])
	if l.Kind == scene.Sun || bounds.Empty() {
		return min(strength, brightest)
	}
	offset, radius := bounds.Center().Sub(l.Position), bounds.Size().Len()/2
	isBehind := l.Kind == scene.Spot && offset.Dot(l.Direction()) < -radius
	if isBehind || l.Range > 0 && l.Range < offset.Len()-radius {
		return 0
	}
	distance := max(offset.Len(), radius/2, 1e-6)
	return min(strength/(distance*distance), brightest)
}
