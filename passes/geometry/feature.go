package geometry

import (
	"slices"

	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// Feature offers the renderer's other features the scene's triangles, as Frame.Colliders.
func Feature() frame.Feature { return new(feature) }

type feature struct {
	Hierarchy
	// isDeclared says that the present graph has the hierarchy in it, and surfaces are those that it has.
	isDeclared bool
	surfaces   []*Surface
}

// Stale does not ask whether anything collides, as particles and cloth need a new graph to start or stop.
func (f *feature) Stale(gpuscene.Changes) bool {
	return f.isDeclared && f.Hierarchy.Stale() || slices.ContainsFunc(f.surfaces, (*Surface).Stale)
}

func (f *feature) Declare(stage frame.Stage, fr *frame.Frame) error {
	if stage != frame.Simulate {
		return nil
	}
	source := fr.Scene.Source
	f.world, f.surfaces, fr.Colliders = fr.Scene, nil, f
	f.isDeclared = slices.ContainsFunc(source.Particles, func(p *scene.Particles) bool { return p.Collide }) ||
		slices.ContainsFunc(source.Cloths, func(l *scene.Cloth) bool { return l.Collide })
	if f.isDeclared {
		return f.Hierarchy.Declare(fr.Graph, fr.Scene, fr.Device.Info())
	}
	// The host keeps the BVHs of the meshes that are still there, for the next thing that collides.
	f.meshes.drop(shape.hasLeft)
	f.Hierarchy = Hierarchy{world: fr.Scene, meshes: f.meshes}
	f.meshes.deforms, f.meshes.hasTerrain = false, false
	return nil
}

func (f *feature) HasTerrain() bool { return f.meshes.hasTerrain }

func (f *feature) SurfaceOf(o *scene.Object) (frame.Surface, error) {
	surface, err := NewSurface(f.world, o)
	if err != nil {
		return nil, err
	}
	f.surfaces = append(f.surfaces, surface)
	return surface, nil
}
