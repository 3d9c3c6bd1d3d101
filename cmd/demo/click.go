package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
)

// ripple drops on the water under a point in the image, which runs from (0, 0) to (1, 1).
func ripple(r *tarn.Renderer, point mgl64.Vec2) error {
	s := r.Scene()
	if s.Water == nil {
		return nil
	}
	camera, err := r.LocateCamera()
	if err != nil {
		return err
	}
	width, height := r.Size()
	from, direction := rayThrough(&camera, mgl64.Vec2{(2*point[0] - 1) * float64(width) / float64(height), 1 - 2*point[1]})
	const furthest = 1e6
	distance := (s.Water.Level - from[1]) / direction[1]
	if !(distance > 0 && distance < furthest) {
		return nil
	}
	hit := from.Add(direction.Mul(distance))
	texel := s.Water.Tile / float64(s.Water.Size)
	const radiusTexels, depthTexels, deepestMetres = 6, 4, 1
	return r.Drop(scene.Drop{Position: mgl64.Vec2{hit[0], hit[2]}, Radius: radiusTexels * texel, Height: -min(depthTexels*texel, deepestMetres)})
}

// rayThrough takes a point to the right of and above the image's middle, in halves of its height.
func rayThrough(camera *scene.Camera, point mgl64.Vec2) (from, direction mgl64.Vec3) {
	facing := scene.Facing(camera.Position, camera.Target, camera.Up)
	from = camera.Position
	aside := facing.Mul3x1(point.Vec3(0))
	forward := facing.Col(2).Mul(-1)
	if camera.Height > 0 {
		return from.Add(aside.Mul(camera.Height / 2)), forward
	}
	return from, forward.Add(aside.Mul(math.Tan(mgl64.DegToRad(camera.FOV) / 2)))
}
