package gpuscene

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
)

// View is a way of looking at the world. Depth is reversed: 1 at the near plane and 0 at the far one,
// which in perspective is infinitely far unless the camera says otherwise.
//
// Set the fields, then call Update.
type View struct {
	// Origin is what shaders' positions are relative to. All the views that are lit in one frame share
	// the camera's.
	Origin mgl64.Vec3
	Eye    mgl64.Vec3
	// Facing has the columns right, up and back.
	Facing       mgl64.Mat3
	ClipFromView mgl64.Mat4
	// Width and Height are those of the target, in pixels.
	Width, Height int
	// TargetDistance is the metres from a camera's eye to its target.
	TargetDistance float64
	// Hide is an object to leave out.
	Hide *scene.Object
	// Claimed are objects that a feature draws in this view by its own means, so Lists leave them out.
	Claimed []*scene.Object
	// Clamped says that it is drawn with vk.Program.DepthClamp, and so sees what is nearer than its near plane.
	Clamped bool
	// Skyless gives the background an alpha of 0, and leaves black where the sky would be. Set it before declaring passes.
	Skyless bool
	// Keep, if not zero, is a plane in the world: translucent fragments behind it are dropped.
	Keep mgl64.Vec4

	// ClipFromWorld takes positions relative to Origin.
	ClipFromWorld mgl64.Mat4
	// Mirrored says that triangles appear with the opposite winding.
	Mirrored bool

	// planes bound the frustum, relative to Origin (Gribb and Hartmann 2001).
	planes   [6]mgl64.Vec4
	uniforms viewUniforms
}

// viewUniforms is the block of draw/view.glsl. Users' compiled shaders have it too, so it cannot change.
type viewUniforms struct {
	ClipFromWorld mgl32.Mat4
	WorldFromClip mgl32.Mat4
	Eye           mgl32.Vec3
	Orthographic  float32
	Right         mgl32.Vec3
	// PixelsPerMetre is at a distance of 1, or everywhere if orthographic.
	PixelsPerMetre float32
	Up             mgl32.Vec3
	_              float32
	Back           mgl32.Vec3
	_              float32
	Keep           mgl32.Vec4
	Size, Shear    mgl32.Vec2
}

// Perspective returns a projection from the tangents of half the angles of view. A far of 0 is infinite.
func Perspective(tanX, tanY, near, far float64) mgl64.Mat4 {
	m := mgl64.Mat4{0: 1 / tanX, 5: -1 / tanY, 11: -1, 14: near}
	if far > 0 {
		m[10], m[14] = near/(far-near), near*far/(far-near)
	}
	return m
}

// Orthographic returns a projection from half the sides of the view.
func Orthographic(halfWidth, halfHeight, near, far float64) mgl64.Mat4 {
	return mgl64.Mat4{0: 1 / halfWidth, 5: -1 / halfHeight, 10: 1 / (far - near), 14: far / (far - near), 15: 1}
}

// IsOrthographic reports whether the view's rays are parallel.
func (v *View) IsOrthographic() bool { return v.ClipFromView[11] == 0 }

// Forward is the direction of view.
func (v *View) Forward() mgl64.Vec3 { return v.Facing.Col(2).Mul(-1) }

// Reflect makes the view another's mirror image in a level plane, showing only what is on that one's
// side of it. A point of the plane has the same place in both images.
func (v *View) Reflect(of *View, level float64) {
	const leastHeight = 0.02 // an eye in the mirror's plane would have no depth
	side := math.Copysign(1, of.Eye[1]-level)
	level = of.Eye[1] - side*max(math.Abs(of.Eye[1]-level), leastHeight)
	v.Origin, v.Eye, v.ClipFromView = of.Origin, of.Eye, of.ClipFromView
	v.Eye[1] = 2*level - of.Eye[1]
	v.Facing = mgl64.Diag3(mgl64.Vec3{1, -1, 1}).Mul3(of.Facing)
	// The mirror becomes the near plane: depth = w - (height above it) × a scale small enough to keep it positive.
	plane := v.Facing.Row(1).Vec4(v.Eye[1] - level).Mul(side)
	scale := 1 / math.Sqrt(1+1/(v.ClipFromView[0]*v.ClipFromView[0])+1/(v.ClipFromView[5]*v.ClipFromView[5]))
	if v.IsOrthographic() {
		scale = v.ClipFromView[10]
	}
	v.ClipFromView.SetRow(2, v.ClipFromView.Row(3).Sub(plane.Mul(scale)))
	v.Update()
}

// Update works out what follows from the fields.
func (v *View) Update() {
	eye := v.Eye.Sub(v.Origin)
	viewFromWorld := v.Facing.Transpose().Mat4().Mul4(mgl64.Translate3D(-eye[0], -eye[1], -eye[2]))
	m := v.ClipFromView.Mul4(viewFromWorld)
	v.ClipFromWorld = m
	v.Mirrored = v.Facing.Det()*v.ClipFromView[0]*v.ClipFromView[5] > 0
	x, y, z, w := m.Rows()
	v.planes = [6]mgl64.Vec4{w.Add(x), w.Sub(x), w.Add(y), w.Sub(y), z, w.Sub(z)}
	if v.Clamped {
		v.planes[5] = mgl64.Vec4{}
	}

	keep := mgl32.Vec4{3: 1}
	if v.Keep != (mgl64.Vec4{}) {
		keep = glsl.Vec3(v.Keep.Vec3()).Vec4(float32(v.Keep.Dot(v.Origin.Vec4(1))))
	}
	v.uniforms = viewUniforms{
		ClipFromWorld: glsl.Mat4(m), WorldFromClip: glsl.Mat4(geom.Inverse(m)),
		Eye: glsl.Vec3(eye), Orthographic: float32(glsl.Bool(v.IsOrthographic())),
		Right: glsl.Vec3(v.Facing.Col(0)), Up: glsl.Vec3(v.Facing.Col(1)), Back: glsl.Vec3(v.Facing.Col(2)),
		PixelsPerMetre: float32(math.Abs(v.ClipFromView[5]) * float64(v.Height) / 2),
		Keep:           keep, Size: mgl32.Vec2{float32(v.Width), float32(v.Height)},
		Shear: mgl32.Vec2{float32(v.ClipFromView[8]), float32(v.ClipFromView[9])},
	}
}

func (v *View) leavesOut(o *scene.Object) bool { return o == v.Hide || slices.Contains(v.Claimed, o) }

// Sees reports whether a box in the world may be in view.
func (v *View) Sees(center, halfExtent mgl64.Vec3) bool { return v.seesBox(&box{center, halfExtent}) }

func (v *View) seesBox(b *box) bool { return v.isInsidePlanes(b, 1) }

// holdsBox reports whether all of a box is in view.
func (v *View) holdsBox(b *box) bool { return v.isInsidePlanes(b, -1) }

// isInsidePlanes tests, against each plane of the frustum, the box's corner that lies furthest in (side 1) or out (-1).
func (v *View) isInsidePlanes(b *box, side float64) bool {
	x, y, z := b.center[0]-v.Origin[0], b.center[1]-v.Origin[1], b.center[2]-v.Origin[2]
	width, height, depth := side*b.halfExtent[0], side*b.halfExtent[1], side*b.halfExtent[2]
	for i := range v.planes {
		p := &v.planes[i]
		if p[0]*x+p[1]*y+p[2]*z+p[3]+math.Abs(p[0])*width+math.Abs(p[1])*height+math.Abs(p[2])*depth < 0 {
			return false
		}
	}
	return true
}

// Use feeds draw/view.glsl.
func (v *View) Use() graph.Use { return graph.Uniform("view", &v.uniforms) }
