package physics

import (
	"testing"

	"github.com/tarn3d/tarn/scene"
)

func TestAChildsDensityCountsItsParentsScale(t *testing.T) {
	s := newStage(t)
	parent := s.put(scene.Box(), vec{}, vec{2, -3, 4}, 1)
	child := s.put(scene.Box(), vec{0, 1, 0}, even(0.5), 0)
	child.Parent, child.Density = parent, 100
	s.run(0.1)
	near(t, "the mass of 1 × 1.5 × 2 m", child.Mass, 300, 1e-9)

	parent.Scale = even(2)
	s.run(0.1)
	near(t, "the mass of a cubic metre", child.Mass, 100, 1e-9)

	parent.Parent = child
	if err := s.world.Weigh(child); err != nil {
		t.Errorf("a cycle of parents is not for Weigh to report: %v", err)
	}
}
