package main

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
)

// level returns a sunlit terrain of a million triangles, with a crate on it and particles that collide with both.
func level() *scene.Scene {
	s := sunlit()
	s.Camera.Position = mgl64.Vec3{0, 8, 16}
	s.Camera.Target = mgl64.Vec3{0, 1, 0}
	s.Objects = append(s.Objects, scene.NewObject("terrain", terrain()))
	place(s, scene.NewObject("crate", scene.Box()))
	s.Particles = append(s.Particles, sparks("sparks"))
	return s
}

// place adds an object to the level, in view and beside the last.
func place(s *scene.Scene, object *scene.Object) {
	object.Position = mgl64.Vec3{1.5*float64(len(s.Objects)) - 6, 1.5, 0}
	s.Objects = append(s.Objects, object)
}

// Each change below differs with its serial number, so that no cache of contents can make it free.

func addMesh(r *tarn.Renderer, serial int) {
	quad := heightField(1, 1+0.01*float32(serial), 0, 0)
	place(r.Scene(), scene.NewObject(fmt.Sprint("quad", serial), scene.NewModel(quad)))
}

func addCharacter(r *tarn.Renderer, serial int) {
	model := character()
	model.Nodes[0].Meshes[0].Positions[0][1] -= 0.001 * float32(serial)
	place(r.Scene(), scene.NewObject(fmt.Sprint("character", serial), model))
}

// addTexture adds a crate, whose mesh is there already, with a new texture.
func addTexture(r *tarn.Renderer, serial int) {
	crate := scene.NewObject(fmt.Sprint("crate", serial), scene.Box())
	crate.Material = texturedMaterial(256, serial)
	place(r.Scene(), crate)
}

// addLight adds a point light that casts shadows.
func addLight(r *tarn.Renderer, serial int) {
	light := scene.NewLight(fmt.Sprint("light", serial), scene.Point)
	light.Position = mgl64.Vec3{float64(serial), 3, 2}
	light.Range = 10
	r.Scene().Lights = append(r.Scene().Lights, light)
}

func addParticles(r *tarn.Renderer, serial int) {
	particles := sparks(fmt.Sprint("sparks", serial))
	particles.Position[0] = float64(serial + 1)
	r.Scene().Particles = append(r.Scene().Particles, particles)
}

func resize(r *tarn.Renderer, serial int) {
	check(r.Resize(width+16*(serial+1), height+9*(serial+1)))
}
