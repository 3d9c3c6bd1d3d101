package shadows

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// nearPlane is that of perspective maps, in metres. Reversed float depth allows so near a one.
const nearPlane = 1e-3

// widestPenumbra is the largest radius of a soft shadow's filter in draw/shadow.glsl, in texels.
const widestPenumbra = 24

// guardBand is the rim of a tile that the filter can reach into, in texels.
func (m *shadowMap) guardBand() float64 {
	const kernelRadius = 2 // of the 4×4 filter, which is more than a soft filter's taps have
	if m.light.Shadow.IsSoft {
		return min(widestPenumbra+kernelRadius, m.tiles[0].halfSide()/2)
	}
	return 2 * kernelRadius // which leaves room for the normal offset
}

// setAxes gives the shader the light's axes, with their origin at a point of the world.
func (m *shadowMap) setAxes(origin mgl64.Vec3, camera *gpuscene.View) {
	rotation := m.light.Facing.Transpose()
	m.record.lightFromWorldRows = glsl.Rows(rotation.Mat4(), rotation.Mul3x1(origin.Sub(camera.Origin)))
}

// setTile tells the shader how to project into a tile. The scale is texels per metre, or in perspective per unit of
// slope, and the offset is in those units: from the tile's middle to where the light's axis meets it.
func (m *shadowMap) setTile(i int, offset mgl64.Vec2, scale, depthScale, depthOffset float64) {
	middle := m.tiles[i].middle()
	axis := middle.Add(offset.Mul(scale))
	m.record.tiles[i] = tileRecord{
		axis: mgl32.Vec2{float32(axis[0]), float32(axis[1])}, middle: mgl32.Vec2{float32(middle[0]), float32(middle[1])},
		scale: float32(scale), halfSide: float32(m.tiles[i].halfSide()), depthScale: float32(depthScale), depthOffset: float32(depthOffset),
	}
}

// aimPerspective aims a spot's or a projector's one tile, or a cube's six.
func (m *shadowMap) aimPerspective(camera *gpuscene.View) {
	light, half := m.light, m.tiles[0].halfSide()
	spread := light.Spread()
	isCube := light.Shadow.Technique == gpuscene.CubeMap
	if isCube {
		spread = mgl64.Vec2{1, 1}
	}
	scale := (half - m.guardBand()) / max(spread[0], spread[1])
	for i := range m.tiles {
		facing := light.Facing
		if isCube {
			facing = cubeFacing(facing, i)
		}
		m.tiles[i].look(light.Position, facing, gpuscene.Perspective(half/scale, half/scale, nearPlane, 0))
	}
	m.setAxes(light.Position, camera)
	m.setTile(0, mgl64.Vec2{}, scale, nearPlane, 0)
	if light.Shadow.IsSoft {
		m.record.softness[0] = float32(light.Source.Softness)
	}
}

// cubeFacing turns a light's axes to look along +X, +Y or +Z for faces 0 to 2, and the opposite ways for 3 to 5.
// It matches towardsFace in draw/shadow.glsl.
func cubeFacing(facing mgl64.Mat3, face int) mgl64.Mat3 {
	axis := face % 3
	back := facing.Col(axis)
	if face < 3 {
		back = back.Mul(-1)
	}
	return mgl64.Mat3FromCols(facing.Col((axis+1)%3), facing.Col((axis+2)%3), back)
}

// aimOrthographic aims an orthographic projector's tile, as one cascade that serves everywhere. The bounds are the
// whole scene's.
func (m *shadowMap) aimOrthographic(bounds scene.Bounds, camera *gpuscene.View) {
	light, half := m.light, m.tiles[0].halfSide()
	spread := light.Spread()
	scale := (half - m.guardBand()) / max(spread[0], spread[1])
	depth := 1.0 // metres, to beyond the whole scene
	if !bounds.Empty() {
		depth = roundUp(bounds.Center().Sub(light.Position).Len()+bounds.Size().Len(), 1)
	}
	m.tiles[0].look(light.Position, light.Facing, gpuscene.Orthographic(half/scale, half/scale, 0, depth))
	m.setAxes(light.Position, camera)
	m.setTile(0, mgl64.Vec2{}, scale, 1/depth, 1)
	m.record.spheres = [cascadeCount]mgl32.Vec4{everywhere, nowhere, nowhere, nowhere}
}

// roundUp rounds up to one of a few steps in each octave, so that small changes change nothing.
func roundUp(value, stepsPerOctave float64) float64 {
	return math.Exp2(math.Ceil(math.Log2(max(value, 1e-9))*stepsPerOctave) / stepsPerOctave)
}

func snap(value, step float64) float64 { return math.Round(value/step) * step }
