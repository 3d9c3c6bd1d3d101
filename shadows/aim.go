package shadows

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/draw"
)

// lampNear is the near plane of perspective maps. Reversed float depth allows so small a one.
const lampNear = 1e-3

// widestPenumbra is the largest radius of a soft shadow's filter in draw/shadow.glsl, in texels.
const widestPenumbra = 24

// guard is the rim of a tile that the filter can reach into, in texels.
func (m *shadowMap) guard() float64 {
	if m.lamp.Soft {
		return min(widestPenumbra+2, m.tiles[0].halfSide()/2)
	}
	return 4
}

// setFrame gives the shader the lamp's axes, with the origin at a point of the world.
func (m *shadowMap) setFrame(origin mgl64.Vec3, camera *draw.View) {
	turn := m.lamp.Facing.Transpose()
	m.uniforms.LightFromWorldRows = draw.Rows(turn.Mat4(), turn.Mul3x1(origin.Sub(camera.Origin)))
}

// setTile tells the shader where the lamp's axis meets a tile, as an offset from its middle.
func (m *shadowMap) setTile(i int, offset mgl64.Vec2, scale float64) {
	t, u := &m.tiles[i], m.uniforms
	middle := t.middle()
	axis := middle.Add(offset.Mul(scale))
	u.Tiles[i] = mgl32.Vec4{float32(axis[0]), float32(axis[1]), float32(scale), float32(t.halfSide())}
	u.Middles[i/2][i%2*2], u.Middles[i/2][i%2*2+1] = float32(middle[0]), float32(middle[1])
}

// aimPerspective aims a spot's or a projector's one tile, or a cube's six.
func (m *shadowMap) aimPerspective(camera *draw.View) {
	lamp, half := m.lamp, m.tiles[0].halfSide()
	spread := max(lamp.Spread[0], lamp.Spread[1])
	if lamp.Shade == draw.CubeMap {
		spread = 1
	}
	scale := (half - m.guard()) / spread
	for i := range m.tiles {
		facing := lamp.Facing
		if lamp.Shade == draw.CubeMap { // as towardsFace in draw/shadow.glsl
			axis, side := i%3, float64(1-i/3*2)
			facing = mgl64.Mat3FromCols(facing.Col((axis+1)%3), facing.Col((axis+2)%3), facing.Col(axis).Mul(-side))
		}
		m.tiles[i].look(lamp.Position, facing, draw.Perspective(half/scale, half/scale, lampNear, 0))
	}
	m.setFrame(lamp.Position, camera)
	m.setTile(0, mgl64.Vec2{}, scale)
	if m.uniforms.DepthScale = lampNear; lamp.Soft {
		m.uniforms.Softness = float32(lamp.Light.Softness)
	}
}

// aimParallel aims an orthographic projector's tile, as one cascade that serves everywhere.
func (m *shadowMap) aimParallel(world *draw.World, camera *draw.View) {
	lamp, half := m.lamp, m.tiles[0].halfSide()
	scale := (half - m.guard()) / max(lamp.Spread[0], lamp.Spread[1])
	depth := 1.0
	if b := world.Bounds; !b.Empty() {
		depth = roundUp(b.Center().Sub(lamp.Position).Len()+b.Size().Len(), 1)
	}
	m.tiles[0].look(lamp.Position, lamp.Facing, draw.Orthographic(half/scale, half/scale, 0, depth))
	m.setFrame(lamp.Position, camera)
	m.setTile(0, mgl64.Vec2{}, scale)
	m.uniforms.Spheres = [cascadeCount]mgl32.Vec4{everywhere, nowhere, nowhere, nowhere}
	m.uniforms.DepthScale, m.uniforms.DepthOffset = float32(1/depth), 1
}

// roundUp rounds up to one of a few steps in each octave, so that small changes change nothing.
func roundUp(value, stepsPerOctave float64) float64 {
	return math.Exp2(math.Ceil(math.Log2(max(value, 1e-9))*stepsPerOctave) / stepsPerOctave)
}

func snap(value, step float64) float64 { return math.Round(value/step) * step }
