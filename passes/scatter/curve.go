package scatter

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

const (
	// stepPixels is the furthest that a fragment lands from the last one. Below 1 there is no gap.
	stepPixels = 0.8
	// maxSteps leaves room for a line's ends in lineRaster.
	maxSteps = 250
	// maxHalvings is about where float64 runs out.
	maxHalvings = 48
)

// lineRaster is rasterSize of scatter/curve.vert. Lines may overlap in it, since they draw nothing there.
var lineRaster = image.Pt(256, 64)

// bezier is the control points of a cubic in clip space.
type bezier [4]mgl64.Vec4

// piece is a part of a curve that one line draws, as the struct Piece of scatter/curve.vert.
type piece struct {
	Points [4]mgl32.Vec4
	Steps  float32
	_      [3]float32
}

// curveBlock is the block Curve of scatter/curve.frag.
type curveBlock struct {
	Color mgl32.Vec3
	Lit   uint32
}

func (e *effect) curve(curve *scene.Curve) {
	pieces := &subdivider{size: e.size}
	configure(e, func() curveBlock {
		pieces.subdivideCurve(curve, e.Camera, e.settings.Size)
		return curveBlock{glsl.Vec3(curve.Color), glsl.Bool(curve.Lit)}
	})
	e.raster = lineRaster
	e.uses = append(e.uses, graph.Elements("Pieces", &pieces.list))
	program := vk.Program{Vertex: spirv.Builtin("scatter/curve.vert"), Fragment: spirv.Builtin("scatter/curve.frag"), Topology: vk.Lines}
	e.drawWith(program, func(c *graph.Context) { c.Draw(vk.Draw{Count: 2 * len(pieces.list), Instances: 1}) })
}

// subdivider halves a curve until each piece in view is short enough for a line. The work follows the
// pixels that the curve crosses, and not the zoom.
type subdivider struct {
	size       image.Point
	clipBounds mgl64.Vec2 // half the extent of the view in clip space, widened by the curve's width
	list       []piece
}

// bases take four of a curve's points to those of a Bézier curve, one column for each, and strides say
// how many points lie between one segment and the next.
var (
	bases = [...]mgl64.Mat4{
		scene.BasisBezier:  mgl64.Ident4(),
		scene.BasisHermite: {1, 0, 0, 0, 1, 1. / 3, 0, 0, 0, 0, 1, -1. / 3, 0, 0, 1, 0},
		scene.BasisBSpline: mgl64.Mat4{1, 4, 1, 0, 0, 4, 2, 0, 0, 2, 4, 0, 0, 1, 4, 1}.Mul(1. / 6),
	}
	strides = [...]int{scene.BasisBezier: 3, scene.BasisHermite: 2, scene.BasisBSpline: 1}
)

// subdivideCurve lists the pieces of a curve that is some pixels wide. It converts each segment to a Bézier curve in
// clip space.
func (c *subdivider) subdivideCurve(curve *scene.Curve, view *gpuscene.View, width float64) {
	c.list = c.list[:0]
	c.clipBounds = mgl64.Vec2{1 + width/float64(c.size.X), 1 + width/float64(c.size.Y)}
	for p := curve.Points; len(p) >= 4; p = p[strides[curve.Basis]:] {
		controls := mgl64.Mat4FromCols(p[0].Vec4(0), p[1].Vec4(0), p[2].Vec4(0), p[3].Vec4(0)).Mul4(bases[curve.Basis])
		var segment bezier
		for i := range segment {
			segment[i] = view.ClipFromWorld.Mul4x1(controls.Col(i).Vec3().Sub(view.Origin).Vec4(1))
		}
		c.subdivide(segment, 0)
	}
}

func (c *subdivider) subdivide(b bezier, halvings int) {
	if c.isOutside(b) {
		return
	}
	steps := math.Ceil(c.maxSpeed(b) / stepPixels)
	if steps <= maxSteps {
		p := piece{Steps: float32(max(steps, 1))}
		// Homogeneous points can share any scale. Dividing by the first w keeps them within a float32.
		for i, point := range b {
			p.Points[i] = glsl.Vec3(point.Vec3().Mul(1 / b[0][3])).Vec4(float32(point[3] / b[0][3]))
		}
		c.list = append(c.list, p)
	} else if halvings < maxHalvings && !math.IsNaN(steps) {
		first, second := b.halves()
		c.subdivide(first, halvings+1)
		c.subdivide(second, halvings+1)
	}
}

// isOutside reports whether the control points, and so the curve, lie beyond one plane of the view.
func (c *subdivider) isOutside(b bezier) bool {
	x, y := c.clipBounds.Elem()
	for _, plane := range [...]mgl64.Vec4{{1, 0, 0, x}, {-1, 0, 0, x}, {0, 1, 0, y}, {0, -1, 0, y}, {0, 0, 1, 0}, {0, 0, -1, 1}} {
		if max(plane.Dot(b[0]), plane.Dot(b[1]), plane.Dot(b[2]), plane.Dot(b[3])) < 0 {
			return true
		}
	}
	return false
}

// maxSpeed bounds the pixels that the curve moves along either axis for a unit of t. In perspective it is
// a rational curve, which is faster than its control polygon by at most the square of its weights' ratio.
func (c *subdivider) maxSpeed(b bezier) float64 {
	least := min(b[0][3], b[1][3], b[2][3], b[3][3])
	most := max(b[0][3], b[1][3], b[2][3], b[3][3])
	if least <= 0 {
		return math.Inf(1)
	}
	var longest float64
	for i := range 3 {
		leg := b[i+1].Mul(1 / b[i+1][3]).Sub(b[i].Mul(1 / b[i][3]))
		longest = max(longest, math.Abs(leg[0])*float64(c.size.X)/2, math.Abs(leg[1])*float64(c.size.Y)/2)
	}
	return 3 * longest * (most / least) * (most / least)
}

// halves splits the curve at t = 1/2, by de Casteljau's algorithm.
func (b bezier) halves() (first, second bezier) {
	for round := range b {
		first[round], second[3-round] = b[0], b[3-round]
		for i := range 3 - round {
			b[i] = b[i].Add(b[i+1]).Mul(0.5)
		}
	}
	return first, second
}
