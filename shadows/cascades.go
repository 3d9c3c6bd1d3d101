package shadows

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

const (
	cascadeCount = 4
	// defaultDistance is how many metres from the camera a sun's shadows go, in a world too large for one map.
	defaultDistance = 1000.0
	// nearestSplit is about how many metres away the first cascade should end, in a scene of human size or more.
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

// cascadeFit is what a sun's cascades have in common in one frame. It is in metres along the light's axes, whose Z
// points at the sun.
type cascadeFit struct {
	// origin is the camera's, and center that of the casters' box.
	origin, center mgl64.Vec3
	// sceneHalfSide is that of a map which holds all the casters.
	sceneHalfSide float64
	// distance is how far from the camera the cascades go, and coversScene says that no caster lies beyond it.
	distance    float64
	coversScene bool
	// The maps keep the depths from top down to top - depth. What lies nearer to the sun is clamped to the top.
	top, depth float64
	// leastHalfSide is that of the smallest cascade whose filter can span a soft shadow's penumbra.
	leastHalfSide float64
}

// aimCascades fits a sun's tiles, as stable cascaded shadow maps (Valient 2008). Each has a size that depends on the
// scene and the lens alone, and moves in whole texels, so the camera's motion leaves the shadows as they are. The last
// covers the whole scene where it can, and then does not follow the camera at all.
func (m *shadowMap) aimCascades(world *gpuscene.Scene, casters scene.Bounds, camera *gpuscene.View) {
	for i := range m.tiles {
		m.tiles[i].idle = true
		m.record.spheres[i] = nowhere
		m.setTile(i, mgl64.Vec2{}, 1, 1, 0) // the shader may look in one that serves no point, and must find no NaN
	}
	angularRadius := mgl64.DegToRad(m.light.Source.Softness) / 2
	m.record.softness[0] = float32(math.Tan(angularRadius))
	m.setAxes(camera.Origin, camera)
	if casters.Empty() {
		return
	}
	fit := m.fitCascades(casters, camera)
	var subject float64
	if camera.IsOrthographic() {
		subject = subjectDistance(world, camera)
	}
	for i := range cascadeCount {
		isLast := i == cascadeCount-1
		center, radius := cascadeSphere(camera, i, fit.distance, subject)
		if fit.coversScene && (isLast || radius > fit.sceneHalfSide/leastGain) {
			const stepTexels = 8 // so that a caster at the scene's edge seldom moves the map
			m.aimCascade(i, &fit, fit.center, fit.sceneHalfSide, stepTexels)
			m.record.spheres[i] = everywhere
			return
		}
		_, nextRadius := cascadeSphere(camera, i+1, fit.distance, subject)
		isFinerThanNext := isLast || nextRadius > fit.leastHalfSide
		if isFinerThanNext && receives(world, center, radius) {
			m.aimCascade(i, &fit, m.light.Facing.Transpose().Mul3x1(center), radius, 1)
			m.record.spheres[i] = glsl.Vec3(center.Sub(camera.Origin)).Vec4(float32(radius))
		}
	}
}

// fitCascades rounds all that it takes from the casters' box, so that their motion seldom changes a map's scale.
func (m *shadowMap) fitCascades(casters scene.Bounds, camera *gpuscene.View) (fit cascadeFit) {
	// The range of depths, in units of the shadows' distance: the casters' sphere and room to snap it, or in a larger
	// world four times the distance either side of the camera.
	const sceneDepths, worldDepths = 2.5, 8
	lightFromWorld := m.light.Facing.Transpose()
	center, halfExtent := geom.TransformBox(lightFromWorld.Mat4(), casters.Center(), casters.Size().Mul(0.5))
	fit.origin = lightFromWorld.Mul3x1(camera.Origin)
	fit.center = center
	fit.sceneHalfSide = roundUp(max(halfExtent[0], halfExtent[1]), 8)
	fit.leastHalfSide = m.leastSoftHalfSide(casters)

	radius := roundUp(casters.Size().Len()/2, 2)
	limit := cmp.Or(m.light.Source.Range, defaultDistance)
	fit.distance = min(radius, limit)
	fit.coversScene = radius <= limit
	middleDepth := center[2]
	fit.depth = sceneDepths * fit.distance
	if !fit.coversScene {
		middleDepth = fit.origin[2]
		fit.depth = worldDepths * fit.distance
	}
	fit.top = snap(middleDepth, fit.distance/4) + fit.depth/2
	return fit
}

// aimCascade makes a tile cover a square about a point in the light's axes. The tile moves in steps of some texels.
func (m *shadowMap) aimCascade(i int, fit *cascadeFit, center mgl64.Vec3, halfSide, stepTexels float64) {
	t := &m.tiles[i]
	texelsPerMetre := (t.halfSide() - m.guardBand() - stepTexels) / max(halfSide, fit.leastHalfSide)
	step := stepTexels / texelsPerMetre
	eye := mgl64.Vec3{snap(center[0], step), snap(center[1], step), fit.top}
	halfWidth := t.halfSide() / texelsPerMetre
	t.look(m.light.Facing.Mul3x1(eye), m.light.Facing, gpuscene.Orthographic(halfWidth, halfWidth, 0, fit.depth))
	t.idle = false
	depthAtOrigin := 1 + (fit.origin[2]-fit.top)/fit.depth
	m.setTile(i, fit.origin.Sub(eye).Vec2(), texelsPerMetre, 1/fit.depth, depthAtOrigin)
}

// receives reports whether any object or water may lie within a sphere.
func receives(world *gpuscene.Scene, center mgl64.Vec3, radius float64) bool {
	const waveRoom = 1.1 // as the surface is not flat
	var gap mgl64.Vec3
	for axis, at := range center {
		gap[axis] = max(world.Bounds.Min[axis]-at, at-world.Bounds.Max[axis], 0)
	}
	water := world.Source.Water
	hasOtherLevels := water != nil && len(water.Ponds)+len(water.Rivers) > 0
	return gap.Len() < radius || hasOtherLevels || water != nil && math.Abs(center[1]-water.Level) < waveRoom*radius
}

// leastSoftHalfSide is half the side, in metres, of the smallest cascade whose filter can span the penumbra of the
// scene's tallest caster.
func (m *shadowMap) leastSoftHalfSide(casters scene.Bounds) float64 {
	const lowestSun = 0.2 // the sine of its elevation; below that, shadows grow too long to allow for
	sine := max(math.Abs(m.light.Facing.Col(2).Y()), lowestSun)
	casterToGround := roundUp(casters.Size().Y()/sine, 1)
	penumbra := float64(m.record.softness[0]) * casterToGround
	return penumbra / widestPenumbra * m.tiles[0].halfSide()
}

// cascadeSphere holds the part of the view that a cascade serves. Each lies within the next. An orthographic
// camera's are all about the point at the subject's distance.
func cascadeSphere(camera *gpuscene.View, cascade int, distance, subject float64) (center mgl64.Vec3, radius float64) {
	const (
		orthographicRatio     = 2.5  // of one cascade's radius to the last one's
		leastRatio, mostRatio = 2, 6 // the same in perspective
	)
	// How far the view's corner is from its axis: in metres if it is orthographic, and otherwise per metre ahead.
	corner := math.Hypot(1/camera.ClipFromView.At(0, 0), 1/camera.ClipFromView.At(1, 1))
	if camera.IsOrthographic() {
		center = camera.Eye.Add(camera.Forward().Mul(subject))
		return center, blendRoom * corner * math.Pow(orthographicRatio, float64(cascade))
	}
	// The splits are logarithmic (Zhang et al. 2006), from nearestSplit to the distance.
	ratio := mgl64.Clamp(math.Cbrt(distance/nearestSplit), leastRatio, mostRatio)
	far := distance * math.Pow(ratio, float64(cascade+1-cascadeCount))
	// The smallest sphere round the frustum passes through the eye and the far corners. For a wide lens it is
	// centred on the far plane instead.
	ahead := far * min((1+corner*corner)/2, 1)
	center = camera.Eye.Add(camera.Forward().Mul(ahead))
	return center, blendRoom * math.Hypot(far-ahead, far*corner)
}
