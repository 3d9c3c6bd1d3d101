package scene

import (
	"fmt"

	"github.com/tarn3d/tarn/scene/internal/limit"
)

// maxClothPoints is the most points in all of a scene's cloths.
const maxClothPoints = 1 << 19

func (s *Scene) checkCounts(c *checker) {
	c.notTooMany("object", len(s.Objects))
	c.notTooMany("texture", len(s.Textures))
	c.notTooMany("particles", len(s.Particles))
	c.notTooMany("cloth", len(s.Cloths))
	c.notTooMany("scatter", len(s.Scatters))
	c.notTooMany("joint", len(s.Joints))
	c.notTooMany("post", len(s.PostEffects))
	c.notTooMany("hud", len(s.HUD))
	if s.Water != nil {
		c.notTooMany("water.drop", len(s.Water.Drops))
	}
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

func (c *checker) notTooMany(key string, count int) {
	problem := limit.Exceeded(key, count)
	if problem != "" {
		c.fail(key, problem)
	}
}
