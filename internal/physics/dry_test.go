package physics

import (
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/scene"
)

// openBox is a unit cube with no lid.
func openBox() *scene.Model {
	mesh := *scene.Box().Nodes[0].Meshes[0]
	triangles := mesh.Indices
	mesh.Indices = nil
	for triangle := range slices.Chunk(triangles, 3) {
		if mesh.Normals[triangle[0]][1] < 0.5 {
			mesh.Indices = append(mesh.Indices, triangle...)
		}
	}
	return scene.NewModel(&mesh)
}

func TestABodyInADryHullIsInAir(t *testing.T) {
	model := openBox()
	open := hull.New(model)
	small := mgl64.Vec3{0.3, 0.3, 0.3}
	for name, c := range map[string]struct {
		bargeHeight float64
		place, size mgl64.Vec3 // in the barge's axes, from the point of the surface over its middle
		isDry       bool
	}{
		"aboard":             {0, mgl64.Vec3{2.5, -0.5, 0.5}, small, true},
		"a post":             {0, mgl64.Vec3{0, 2, 0}, mgl64.Vec3{0.3, 5.5, 0.3}, true},
		"beside it":          {0, mgl64.Vec3{0, -0.5, 1.3}, small, false},
		"under it":           {0, mgl64.Vec3{0, -1.5, 0}, small, false},
		"in a sunken barge":  {-5, mgl64.Vec3{0, -5.5, 0}, small, false},
		"as large as itself": {0, mgl64.Vec3{}, mgl64.Vec3{5.9, 1.9, 1.9}, false},
	} {
		far := mgl64.Vec3{1e5, 0, -300}
		barge := scene.NewObject("barge", model)
		barge.Scale, barge.Rotation = mgl64.Vec3{6, 2, 2}, scene.Euler(0, 40, 0)
		barge.Position = far.Add(mgl64.Vec3{0, c.bargeHeight, 0})
		w := NewWorld()
		w.AddForce(&Buoyancy{Level: func() (float64, bool) { return 0, true }, DryHulls: []DryHull{{Object: barge, Hull: open}}})
		cargo := newBox(c.size, 100*c.size[0]*c.size[1]*c.size[2])
		cargo.Position, cargo.Rotation = far.Add(barge.Rotation.Rotate(c.place)), barge.Rotation
		b := add(w, cargo)
		run(w, 3)
		if fallsFreely := mgl64.FloatEqual(cargo.Velocity[1], -3*Gravity*tick); fallsFreely != c.isDry {
			t.Errorf("%s: it moves up at %g m/s", name, cargo.Velocity[1])
		}
		if volume, _ := displaced(t, b, 0); (volume == 0) != c.isDry {
			t.Errorf("%s: it displaces %g m³", name, volume)
		}
		near(t, name+": allocations", testing.AllocsPerRun(3, func() { w.Step(tick) }), 0, 0)
	}
}
