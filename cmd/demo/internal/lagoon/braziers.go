package lagoon

import (
	"fmt"

	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene"
)

var braziers = [...]struct {
	name string
	at   vec
}{{"brazier 1", vec{0.9, deck, -6.6}}, {"brazier 2", vec{9.4, deck, -6.9}}}

var firelight = scene.SRGB(0xff9440)

func (b *builder) addBraziers() {
	fire := scene.NewTexture("flame", scene.NewFire())
	fire.Wrap = [2]scene.Wrap{scene.WrapClamp, scene.WrapClamp}
	b.Textures = append(b.Textures, fire)
	flame := scene.NewMaterial()
	flame.Unlit, flame.DoubleSided, flame.Alpha = true, true, scene.AlphaBlend
	flame.Color = scene.Color{3, 2.2, 1.6}
	flame.ColorMap = scene.NewMap(fire)

	bowl := scene.NewModel(modelling.Lathe(12, b.iron, modelling.Profile{
		{0, 0.95}, {0.46, 1}, {0.52, 1.06}, {0.44, 0.86}, {0.2, 0.72}, {0.07, 0.64}, {0.07, 0.2}, {0.3, 0.05}, {0.32, 0},
	}))
	for i, brazier := range braziers {
		b.stand(brazier.name, bowl, brazier.at)
		for sheet, turn := range []float64{-15, 75} {
			f := b.place(fmt.Sprint(brazier.name, " flame ", sheet+1), scene.Plane(), flame, brazier.at.Add(vec{0, 1.78, 0}), vec{1.15, 1, 1.7})
			f.Rotation = scene.Euler(90, turn+180*float64(i), 0)
			f.CastShadow = false
			f.Collide = false
		}
		glow := scene.NewLight(brazier.name, scene.Point)
		glow.Position = brazier.at.Add(vec{0, 1.6, 0})
		glow.Color = firelight
		glow.Intensity = 16
		glow.Shadow = false
		b.Lights = append(b.Lights, glow)
	}
}

// flicker dims and reddens each fire's light unevenly, several times a second.
func flicker(s *scene.Scene, seconds float64) {
	for i, brazier := range braziers {
		glow := s.Light(brazier.name)
		if glow != nil {
			heat := 1 + 0.35*sineNoise(9*seconds, 6*seconds+float64(5*i))
			glow.Color = scene.Color{firelight[0] * heat, firelight[1] * heat * heat, firelight[2] * heat * heat}
		}
	}
}
