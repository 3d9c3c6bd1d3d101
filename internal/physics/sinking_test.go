package physics

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

func TestASmallHullOfManyFacetsComesToRestOnTheFloor(t *testing.T) {
	const across = 0.03 // and a torus is 0.3 of that thick
	random := rand.New(rand.NewPCG(1, 0))
	for _, floor := range []string{"box", "plane"} {
		s := newStage(t)
		floors[floor](s)
		for i := range 4 {
			ring := s.put(scene.Torus(), vec{float64(3 * i), 0.1 + 0.3*random.Float64(), 1}, even(across), 0.01)
			ring.Rotation = scene.Euler(60*random.Float64(), 0, 60*random.Float64())
		}
		s.run(4)
		for _, ring := range s.Objects[1:] {
			near(t, "the height of a ring on a "+floor, ring.Position[1], 0.15*across, 0.0005)
		}
	}
}

// Most of a cone's vertices are in its base, and so is their mean. With that just over the plane, most of it hangs below.
func TestAHullThatIsDeepInAPlaneComesBackToTheSideOfItsHeart(t *testing.T) {
	s := newStage(t)
	floors["plane"](s)
	mesh := *scene.Cylinder().Nodes[0].Meshes[0]
	mesh.Positions = slices.Clone(mesh.Positions)
	for i, p := range mesh.Positions {
		if p[1] < 0 {
			mesh.Positions[i] = mgl32.Vec3{0, -0.5, 0}
		}
	}
	cone := s.put(scene.NewModel(&mesh), vec{9, -0.35, 0}, even(1), 1)
	s.run(2)
	if cone.Position[1] < 0 {
		t.Errorf("it is at %v", cone.Position)
	}
}

func TestABodyThatAPlaneCutsInHalfComesOutAtTheFront(t *testing.T) {
	for name, model := range map[string]*scene.Model{"box": scene.Box(), "sphere": scene.Sphere(), "cylinder": scene.Cylinder()} {
		for _, start := range []vec{{}, {9, 0, 0}, {-3, 0, 7}} {
			s := newStage(t)
			floors["plane"](s)
			body := s.put(model, start, even(1), 1)
			s.run(1)
			near(t, "the height of a "+name, body.Position[1], 0.5, 0.002)
		}
	}
}
