package shadows

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
)

const (
	cascadeCount = 4
	// defaultDistance is how far from the camera a sun's shadows go, in a world too large for one map.
	defaultDistance = 1000.0
	// nearestSplit is about where the first cascade should end, in a scene of human size or more.
	nearestSplit = 3.0
	// leastGain is how much finer than the whole scene's map a cascade must be to be worth drawing.
	leastGain = 2.2
	// blendRoom enlarges a cascade, as the outer tenth of its sphere fades into the next.
	blendRoom = 1.12
)

// Spheres that hold every point, and none.
var (
	everywhere = mgl32.Vec4{3: 1e30}
	nowhere    = mgl32.Vec4{3: 1e-30}
)

// aimCascades fits a sun's tiles, as stable cascaded shadow maps (Valient 2008). Each has a size that depends on the scene and the lens alone, and
// moves in whole texels, so the camera's motion leaves the shadows as they are. The last covers the
// whole scene where it can, and then does not move at all.
func (m *shadowMap) aimCascades(world *gpuscene.Scene, camera *gpuscene.View) {
	r, lightFromWorld := &m.record, m.light.Facing.Transpose()
	for i := range m.tiles {
		r.spheres[i], m.tiles[i].idle = nowhere, true
		m.setTile(i, mgl64.Vec2{}, 1, 1, 0) // the shader may look in one that serves no point, and must find no NaN
	}
	r.softness[0] = float32(math.Tan(mgl64.DegToRad(m.light.Source.Softness) / 2))
	m.setAxes(camera.Origin, camera)
	if world.CasterBounds.Empty() {
		return
	}
	center, halfExtent := geom.TransformBox(lightFromWorld.Mat4(), world.CasterBounds.Center(), world.CasterBounds.Size().Mul(0.5))
	radius, limit := roundUp(world.CasterBounds.Size().Len()/2, 2), cmp.Or(m.light.Source.Range, defaultDistance)
	whole, distance := radius <= limit, min(radius, limit)
	wholeHalf := roundUp(max(halfExtent[0], halfExtent[1]), 8)

	// What lies nearer to the sun than the depths that are kept is flattened onto the nearest.
	depth, origin := 2.5*distance, lightFromWorld.Mul3x1(camera.Origin)
	if !whole {
		depth, center[2] = 8*distance, origin[2]
	}
	top := snap(center[2], distance/4) + depth/2
	depthScale, depthOffset := 1/depth, 1+(origin[2]-top)/depth

	least := m.softCascade(world)
	set := func(i int, middle mgl64.Vec3, half, stepTexels float64, sphere mgl32.Vec4) {
		t := &m.tiles[i]
		scale := (t.halfSide() - m.guardBand() - stepTexels) / max(half, least)
		eye := mgl64.Vec3{snap(middle[0], stepTexels/scale), snap(middle[1], stepTexels/scale), top}
		t.look(m.light.Facing.Mul3x1(eye), m.light.Facing, gpuscene.Orthographic(t.halfSide()/scale, t.halfSide()/scale, 0, depth))
		m.setTile(i, origin.Sub(eye).Vec2(), scale, depthScale, depthOffset)
		r.spheres[i], t.idle = sphere, false
	}
	var subject float64
	if camera.IsOrthographic() {
		subject = subjectDistance(world, camera)
	}
	for i := range cascadeCount {
		middle, half := cascadeSphere(camera, i, distance, subject)
		if whole && (i == cascadeCount-1 || half > wholeHalf/leastGain) {
			set(i, center, wholeHalf, 8, everywhere)
			return
		}
		_, next := cascadeSphere(camera, i+1, distance, subject)
		if (next > least || i == cascadeCount-1) && receives(world, middle, half) {
			set(i, lightFromWorld.Mul3x1(middle), half, 1, glsl.Vec3(middle.Sub(camera.Origin)).Vec4(float32(half)))
		}
	}
}

// receives reports whether any object or water may lie within a sphere.
func receives(world *gpuscene.Scene, middle mgl64.Vec3, radius float64) bool {
	var gap mgl64.Vec3
	for axis, at := range middle {
		gap[axis] = max(world.Bounds.Min[axis]-at, at-world.Bounds.Max[axis], 0)
	}
	water := world.Source.Water
	return gap.Len() < radius || water != nil && math.Abs(middle[1]-water.Level) < 1.1*radius
}

// softCascade is half the side of the smallest cascade whose filter can span the penumbra of the
// scene's tallest caster.
func (m *shadowMap) softCascade(world *gpuscene.Scene) float64 {
	throw := roundUp(world.CasterBounds.Size()[1]/max(math.Abs(m.light.Facing.Col(2)[1]), 0.2), 1)
	return float64(m.record.softness[0]) * throw / widestPenumbra * m.tiles[0].halfSide()
}

// cascadeSphere holds the part of the view that a cascade serves. Each lies within the next. An orthographic
// camera's are all about the point at the subject's distance.
func cascadeSphere(camera *gpuscene.View, cascade int, distance, subject float64) (middle mgl64.Vec3, radius float64) {
	corner := math.Hypot(1/camera.ClipFromView[0], 1/camera.ClipFromView[5])
	if camera.IsOrthographic() {
		return camera.Eye.Add(camera.Forward().Mul(subject)), blendRoom * corner * math.Pow(2.5, float64(cascade))
	}
	ratio := mgl64.Clamp(math.Cbrt(distance/nearestSplit), 2, 6)
	far := distance * math.Pow(ratio, float64(cascade+1-cascadeCount))
	ahead := far * min((1+corner*corner)/2, 1)
	return camera.Eye.Add(camera.Forward().Mul(ahead)), blendRoom * math.Hypot(far-ahead, far*corner)
}
