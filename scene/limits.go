package scene

import "fmt"

// The most things of each kind in a scene, which docs/scene-file.md lists.
const (
	maxObjects     = 1 << 18
	maxTextures    = 2048
	maxEffects     = 1024 // of particle systems, of cloths and of scatters
	maxClothPoints = 1 << 19
)

func (s *Scene) checkCounts(c *checker) {
	c.atMost("object", len(s.Objects), maxObjects)
	c.atMost("texture", len(s.Textures), maxTextures)
	c.atMost("particles", len(s.Particles), maxEffects)
	c.atMost("cloth", len(s.Cloths), maxEffects)
	c.atMost("scatter", len(s.Scatters), maxEffects)
}

// checkClothPoints needs cloths that have passed their own checks.
func (s *Scene) checkClothPoints(c *checker) {
	points := 0
	for _, l := range s.Cloths {
		points += l.Grid[0] * l.Grid[1]
	}
	if points > maxClothPoints {
		c.fail("cloth", fmt.Sprintf("the grids have %d points in all, and the limit is %d; make them coarser", points, maxClothPoints))
	}
}

func (c *checker) atMost(key string, count, limit int) {
	if count > limit {
		c.fail(key, fmt.Sprintf("there are %d, and the limit is %d", count, limit))
	}
}
