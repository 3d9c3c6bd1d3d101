package lagoon

import (
	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene"
)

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
		plaster: modelling.Plain(0x8c8c90, 0.95),
		iron:    modelling.Plain(0x4a443f, 0.45),
		bronze:  modelling.Plain(0x5fa08a, 0.4),
		steel:   modelling.Plain(0xb4aca0, 0.35),
		pool:    modelling.Plain(0x0c2a2c, 0.1),
		turf:    modelling.Plain(0x55682a, 1),
		paint:   modelling.Plain(0xf2efe6, 0.3),
		trim:    modelling.Plain(0xb3261e, 0.35),
		sand:    modelling.Plain(0xdcc69a, 1),
		hills:   modelling.Plain(0x3d4a36, 1),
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

func patterned(pattern scene.Pattern, scale, roughness float64) *scene.Material {
	m := modelling.Plain(0xffffff, roughness)
	m.Pattern, m.PatternScale = pattern, scale
	return m
}
