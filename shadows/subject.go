package shadows

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gpuscene"
)

// subjectDistance is how far ahead an orthographic camera's cascades belong. No part of its image is nearer
// than another, and its target may lie anywhere on the line of sight. So this moves the target to the nearest
// box of an item, or to the water, along each of five rays, and takes the median.
func subjectDistance(world *gpuscene.Scene, camera *gpuscene.View) float64 {
	target := camera.TargetDistance
	rays := [...]mgl64.Vec2{{0, 0}, {-0.5, -0.5}, {0.5, -0.5}, {-0.5, 0.5}, {0.5, 0.5}}
	distances := make([]float64, 0, len(rays)) // a constant capacity keeps it on the stack
	for _, clip := range rays {
		offset := mgl64.Vec3{clip.X() / camera.ClipFromView.At(0, 0), clip.Y() / camera.ClipFromView.At(1, 1), 0}
		from := camera.Eye.Add(camera.Facing.Mul3x1(offset))
		distance := nearestAlong(world, from, camera.Forward(), target)
		if !math.IsInf(distance, 0) {
			distances = append(distances, distance)
		}
	}
	if len(distances) == 0 {
		return target
	}
	slices.Sort(distances)
	return distances[len(distances)/2]
}

// nearestAlong returns the distance nearest to a target's at which a ray may meet something, or infinity.
func nearestAlong(world *gpuscene.Scene, from, direction mgl64.Vec3, target float64) float64 {
	// A box round the eye, such as a room's or a sky dome's, says little, and counts only if there is no other.
	ahead, around := math.Inf(1), math.Inf(1)
	consider := func(enter, exit float64) {
		best := &ahead
		if enter < 0 {
			best = &around
		}
		distance := mgl64.Clamp(target, enter, exit)
		if enter <= exit && exit > 0 && math.Abs(distance-target) < math.Abs(*best-target) {
			*best = distance
		}
	}
	for _, item := range world.Items {
		if !item.Hidden {
			consider(item.Crossing(from, direction))
		}
	}
	water := world.Source.Water
	if water != nil && direction.Y() != 0 {
		distance := (water.Level - from.Y()) / direction.Y()
		consider(distance, distance)
	}
	if math.IsInf(ahead, 0) {
		return around
	}
	return ahead
}
