package lagoon

import "github.com/tarn3d/tarn/scene"

type materials struct {
	brick, plaster, paving, granite, marble, wood, iron, steel, bronze, pool, paint, trim, sand, turf, hills *scene.Material
}

func newMaterials() materials {
	m := materials{
		brick:   patterned(scene.PatternBrick, 0.55, 0.9),
		paving:  patterned(scene.PatternBrick, 0.22, 0.75),
		granite: patterned(scene.PatternGranite, 1.6, 0.7),
		marble:  patterned(scene.PatternMarble, 0.45, 0.25),
		wood:    patterned(scene.PatternWood, 1, 0.55),
		plaster: plain(0x8c8c90, 0.95),
		iron:    plain(0x4a443f, 0.45),
		bronze:  plain(0x5fa08a, 0.4),
		steel:   plain(0xb4aca0, 0.35),
		pool:    plain(0x0c2a2c, 0.1),
		turf:    plain(0x55682a, 1),
		paint:   plain(0xf2efe6, 0.3),
		trim:    plain(0xb3261e, 0.35),
		sand:    plain(0xdcc69a, 1),
		hills:   plain(0x3d4a36, 1),
	}
	m.brick.Mapping = scene.MappingBox
	m.paving.Mapping = scene.MappingBox
	m.iron.Metallic = 1
	m.brick.PatternColors = [2]scene.Color{scene.SRGB(0xa67a62), scene.SRGB(0xb9b2a4)}
	m.paving.PatternColors = [2]scene.Color{scene.SRGB(0xb5a692), scene.SRGB(0x5d554c)}
	m.granite.PatternColors = [2]scene.Color{scene.SRGB(0xc4b8ae), scene.SRGB(0x6c6662)}
	m.paving.PatternDetail, m.paint.DoubleSided = 0.45, true
	m.bronze.Metallic, m.steel.Metallic = 0.35, 1
	return m
}

func plain(srgb uint32, roughness float64) *scene.Material {
	m := scene.NewMaterial()
	m.Color = scene.SRGB(srgb)
	m.Roughness = roughness
	return m
}

func patterned(pattern scene.Pattern, scale, roughness float64) *scene.Material {
	m := plain(0xffffff, roughness)
	m.Pattern, m.PatternScale = pattern, scale
	return m
}
