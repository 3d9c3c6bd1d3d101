package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
)

// ripple drops on the water under a place in the picture, which runs from (0, 0) to (1, 1).
func ripple(r *tarn.Renderer, place mgl64.Vec2) error {
	s := r.Scene()
	if s.Water == nil {
		return nil
	}
	width, height := r.Size()
	from, along := rayThrough(&s.Camera, mgl64.Vec2{(2*place[0] - 1) * float64(width) / float64(height), 1 - 2*place[1]})
	const furthest = 1e6
	distance := (s.Water.Level - from[1]) / along[1]
	if !(distance > 0 && distance < furthest) {
		return nil
	}
	hit, texel := from.Add(along.Mul(distance)), s.Water.Tile/float64(s.Water.Size)
	return r.Drop(scene.Drop{Position: mgl64.Vec2{hit[0], hit[2]}, Radius: 6 * texel, Height: -min(4*texel, 1)})
}

// rayThrough takes a place to the right of and above the picture's middle, in halves of its height.
func rayThrough(camera *scene.Camera, place mgl64.Vec2) (from, along mgl64.Vec3) {
	facing, from := scene.Facing(camera.Position, camera.Target, camera.Up), camera.Position
	if camera.Follow != nil {
		from = from.Add(camera.Follow.Position)
	}
	aside, forward := facing.Mul3x1(place.Vec3(0)), facing.Col(2).Mul(-1)
	if camera.Height > 0 {
		return from.Add(aside.Mul(camera.Height / 2)), forward
	}
	return from, forward.Add(aside.Mul(math.Tan(mgl64.DegToRad(camera.FOV) / 2)))
}
