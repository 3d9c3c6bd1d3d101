package main

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/scene"
)

// ripple drops on the water that shows at a point in the image, which runs from (0, 0) to (1, 1).
func ripple(r *tarn.Renderer, point mgl64.Vec2) error {
	water := r.Scene().Water
	if water == nil {
		return nil
	}
	width, height := r.Size()
	ray, err := r.CameraRay(point[0]*float64(width), point[1]*float64(height))
	if err != nil {
		return err
	}
	hit, isHit, err := r.Queries().Raycast(ray, tarn.Filter{Accept: func(o *scene.Object) bool { return !o.Hidden }})
	if err != nil || !isHit || hit.Object != nil {
		return err
	}
	texel := water.Tile / float64(water.Size)
	const radiusTexels, depthTexels, deepestMetres = 6, 4, 1
	return r.Drop(scene.Drop{
		Position: mgl64.Vec2{hit.Point[0], hit.Point[2]}, Radius: radiusTexels * texel, Height: -min(depthTexels*texel, deepestMetres),
	})
}
