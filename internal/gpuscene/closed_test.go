package gpuscene

import (
	"testing"

	"github.com/tarn3d/tarn/scene"
)

func TestOnlyTheOutsideOfASolidIsClosed(t *testing.T) {
	mesh := func(model *scene.Model) scene.Mesh { return *model.Nodes[0].Meshes[0] }
	lidless, inverted := mesh(scene.Box()), mesh(scene.Box())
	lidless.Indices, inverted.Indices = lidless.Indices[3:], nil
	for i := range mesh(scene.Box()).Indices {
		inverted.Indices = append(inverted.Indices, mesh(scene.Box()).Indices[35-i])
	}
	for i, m := range []scene.Mesh{mesh(scene.Box()), mesh(scene.Sphere()), mesh(scene.Cylinder()), mesh(scene.Torus()), mesh(scene.Plane()), lidless, inverted} {
		if isClosed(&m) != (i < 4) {
			t.Errorf("mesh %d: closed is %v", i, isClosed(&m))
		}
	}
}
