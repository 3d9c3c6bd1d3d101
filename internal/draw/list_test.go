package draw

import (
	"fmt"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
)

func TestListsCullAndInstance(t *testing.T) {
	w := NewWorld(Medium)
	w.Scene = scene.New()
	add := func(model *scene.Model, position mgl64.Vec3) *scene.Object {
		o := scene.NewObject("", model)
		o.Position, o.Material = position, scene.NewMaterial()
		w.Scene.Objects = append(w.Scene.Objects, o)
		return o
	}
	for i := range 5 {
		add(scene.Box(), mgl64.Vec3{0, 0, -float64(i)})
	}
	add(scene.Sphere(), mgl64.Vec3{0, 0, -20})
	add(scene.Box(), mgl64.Vec3{0, 0, 20})                 // behind the camera
	add(scene.Box(), mgl64.Vec3{20, 0, 0})                 // beside the view
	add(scene.Box(), mgl64.Vec3{20, 0, -30}).Scale[0] = 30 // its middle is outside, and its end within
	view := &View{Width: 100, Height: 100}
	instances := func() string {
		stale, err := w.Sync()
		if err != nil {
			t.Fatal(err)
		} else if stale {
			w.Declare(new(graph.Graph), nil)
		}
		w.place(0, 1)
		view.LookThrough(w, Exposure{})
		var list List
		list.Gather(w, view, ByMaterial, Opaque)
		list.Sort(w, view, ByMaterial)
		var counts []int
		for _, batch := range list.Batches {
			counts = append(counts, batch.Instances)
		}
		return fmt.Sprint(counts)
	}
	if got := instances(); got != "[6 1]" {
		t.Errorf("the draws have %s instances, want six boxes and then the sphere", got)
	}
	w.Scene.Objects[0].Material.Roughness = 0.1
	if got := instances(); got != "[1 5 1]" {
		t.Errorf("with the nearest box made smooth, the draws have %s instances", got)
	}
}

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
