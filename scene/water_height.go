package scene

import "github.com/go-gl/mathgl/mgl64"

// WaterHeight is the source of a grey texture that shows the surface of the scene's [Water] in a square of the world,
// as the last tick left it. The level is 0.5. Columns run along +X and rows along +Z.
type WaterHeight struct {
	Position mgl64.Vec2 // x and z of its centre
	Extent   float64    // metres along a side
	Size     Size
	// Range is the metres from black to white. 0 picks a range that suits the waves.
	Range float64
}

// NewWaterHeight returns a map of the default tile, texel for texel.
func NewWaterHeight() *WaterHeight { return &WaterHeight{Extent: 32, Size: Size{256, 256}} }

// Inputs returns no textures. The water may read this one, and then sees it as the tick before left it.
func (*WaterHeight) Inputs() Inputs { return Inputs{} }

func (h *WaterHeight) check() *KeyError {
	if h == nil {
		return noSource()
	}
	const leastRange = 1e-6 // metres
	var c checker
	c.finite("position", h.Position[:]...)
	c.positive("extent", h.Extent)
	c.size("size", h.Size)
	c.notNegative("range", h.Range)
	if h.Range > 0 && h.Range < leastRange {
		c.fail("range", "is under a micrometre; use more, or 0 for one that suits the waves")
	}
	return c.err
}

// checkWaterHeights refuses a listed texture that shows water which the scene lacks.
func (s *Scene) checkWaterHeights(c *checker) {
	if s.Water != nil || c.err != nil {
		return
	}
	for _, t := range s.Textures {
		if _, ok := t.Source.(*WaterHeight); ok {
			c.fail("texture."+t.Name+".type", "water_height needs water, and the scene has none; add [water]")
		}
	}
}
