package scatter_test

import (
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// curveAt is the textbook form of each basis, for t from 0 to the number of segments.
func curveAt(c *scene.Curve, t float64) (point mgl64.Vec3) {
	whole, u := math.Modf(t)
	v := 1 - u
	weights, stride := [4]float64{v * v * v, 3 * u * v * v, 3 * u * u * v, u * u * u}, 3
	switch c.Basis {
	case scene.BasisHermite:
		weights, stride = [4]float64{(1 + 2*u) * v * v, u * v * v, u * u * (3 - 2*u), -u * u * v}, 2
	case scene.BasisBSpline:
		weights, stride = [4]float64{v * v * v / 6, (3*u*u*u - 6*u*u + 4) / 6, (3*v*v*v - 6*v*v + 4) / 6, u * u * u / 6}, 1
	}
	for i, weight := range weights {
		point = point.Add(c.Points[stride*int(whole)+i].Mul(weight))
	}
	return point
}

// checkCurve compares an image with the formula between two values of t.
func checkCurve(t *testing.T, what string, light rendertest.Light, c *scene.Curve, from, to float64) {
	t.Helper()
	const samples = 40000
	drawn, near := covered(light), map[image.Point]bool{}
	for i := range samples {
		at := project(light, curveAt(c, from+(to-from)*float64(i)/samples))
		pixel, found := image.Pt(int(math.Floor(at[0])), int(math.Floor(at[1]))), false
		for j := range 9 {
			p := pixel.Add(image.Pt(j%3-1, j/3-1))
			miss := at.Sub(mgl64.Vec2{float64(p.X) + 0.5, float64(p.Y) + 0.5})
			if miss.Len() <= 1 {
				near[p] = true
			}
			found = found || drawn[p] && max(math.Abs(miss[0]), math.Abs(miss[1])) <= 1
		}
		if !found && pixel.In(image.Rect(0, 0, light.Width, light.Height).Inset(1)) {
			t.Fatalf("%s: nothing is drawn by %v", what, at)
		}
	}
	for p := range drawn {
		if !near[p] {
			t.Fatalf("%s: %v is more than a pixel from the curve", what, p)
		}
	}
	if parts(drawn) != 1 || len(drawn) < 60 {
		t.Errorf("%s: its %d pixels are in %d parts", what, len(drawn), parts(drawn))
	}
}

func TestCurvesAreConnectedAndOnTheirFormulaAtAnyZoom(t *testing.T) {
	s := rendertest.Scene(t, `scatter.s.curve.points = [
		[-2, -1, 0], [-1.5, 2, 1], [-1, 0.5, -2], [0, 0, 0], [0.5, -1, 2], [1, -2, 0], [1.5, 0, -1], [1, 1, 1], [2, 1, 0], [2, -1, -1]]`)
	rig, curve := rendertest.New(t, s, 200, 160), s.Scatters[0].Curve
	for basis, segments := range []float64{3, 4, 7} {
		curve.Basis, s.Camera = scene.Basis(basis), scene.NewCamera()
		checkCurve(t, curve.Basis.String(), rig.Light(), curve, 0, segments)
		for _, fov := range []float64{0.5, 1e-3, 1e-7} {
			s.Camera.Target, s.Camera.FOV = curveAt(curve, 1.3), fov
			light, span := rig.Light(), fov/1000
			for isShown := func(t float64) bool {
				return project(light, curveAt(curve, t)).Sub(mgl64.Vec2{100, 80}).Len() < 130
			}; isShown(1.3-span) || isShown(1.3+span); {
				span *= 1.1
			}
			checkCurve(t, fmt.Sprint(curve.Basis, " at a fov of ", fov), light, curve, 1.3-span, 1.3+span)
		}
	}

	s.Camera = scene.NewCamera()
	curve.Basis, curve.Points = scene.BasisBezier, []mgl64.Vec3{{0, 0, 0}, {0, 0, 3}, {0.3, 1.9, 6}, {0.3, 1.9, 9}}
	if drawn := covered(rig.Light()); parts(drawn) != 1 || boxOf(drawn).Max.Y != 160 {
		t.Errorf("a curve that passes the camera has %d parts in %v", parts(drawn), boxOf(drawn))
	}
}

func TestEachParticleLandsOnItsPixel(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, `
particles.p = { count = 5000, rate = 4000, position = [0.5, 0, 0], radius = 0.5, spread = 1, gravity = [0, 0, 0], size = 0 }
scatter.s = { order = "add", points = { particles = "p", color = [1, 0, 0] } }`), 96, 64)
	light, want, alive := rig.After(1).Light(), map[image.Point]float64{}, 0.0
	for _, row := range graph.As[[7]float32](rig.Array("particles.p").Data) {
		if at := project(light, mgl64.Vec3{float64(row[0]), float64(row[1]), float64(row[2])}); row[6] >= 0 {
			want[image.Pt(int(at[0]), int(at[1]))]++
			alive++
		}
	}
	var total, misplaced float64
	light.Each(func(x, y int) {
		total, misplaced = total+light.At(x, y)[0], misplaced+math.Abs(light.At(x, y)[0]-want[image.Pt(x, y)])/2
	})
	if total != alive || alive < 3000 || misplaced > 2 { // rounding may take one across an edge
		t.Errorf("%g of %g particles are drawn, %g of them elsewhere", total, alive, misplaced)
	}
}

const flowSide = 48

// flowTexel is its noise, its place in its cell, and its age.
type flowTexel [4]float32

func flowState(rig *rendertest.Rig) []flowTexel {
	return slices.Clone(graph.As[flowTexel](rig.Array("scatter.s.state").Data))
}

func checkNoDuplicates(t *testing.T, state []flowTexel) {
	t.Helper()
	seen := map[[2]float32]bool{}
	for _, texel := range state {
		if key := [2]float32{texel[0], texel[3]}; seen[key] {
			t.Fatalf("the texel %v is there twice", texel)
		} else {
			seen[key] = true
		}
	}
}

func TestUniformFlowMovesTexelsExactly(t *testing.T) {
	const field = "texture.field = { type = 'shader', size = 24, glsl = 'vec4 shade(vec2 uv) { return vec4(-0.5, 1, 0, 0); }' }\n" +
		"texture.'field.state' = { type = 'fire', size = 8 }\n" // must not be taken for the field's state
	for flow, move := range map[string]image.Point{
		"velocity = [120, -60]": {20, -10}, "velocity = [18, 42]": {3, 7}, "field = 'field'": {-10, 20},
	} {
		rig := rendertest.New(t, rendertest.Scene(t, field+"scatter.s = { target = 'out', flow = { "+flow+" } }\n"+canvases(flowSide, flowSide, "out")), 8, 8)
		before := flowState(rig)
		after := flowState(rig.After(10. / 60))
		for i, texel := range after {
			from := image.Pt(i%flowSide, i/flowSide).Sub(move)
			if inside := from.In(image.Rect(0, 0, flowSide, flowSide)); inside != (texel[3] == 10) || inside && texel[0] != before[from.Y*flowSide+from.X][0] {
				t.Fatalf("%s: texel %d is %v", flow, i, texel)
			}
		}
		checkNoDuplicates(t, after)
	}
}

func TestFlowFollowsTheFluidAndFillsItsGaps(t *testing.T) {
	rig := rendertest.New(t, rendertest.Scene(t, "texture.fluid = { type = 'fluid', size = 48 }\n"+
		"scatter.s = { target = 'out', flow = { field = 'fluid', density = 0.25, trail = 0 } }\n"+canvases(flowSide, flowSide, "out")), 8, 8)
	origins := map[float32]mgl64.Vec2{}
	placeOf := func(i int, texel flowTexel) mgl64.Vec2 {
		return mgl64.Vec2{float64(i%flowSide) + float64(texel[1]), float64(i/flowSide) + float64(texel[2])}
	}
	for i, texel := range flowState(rig.After(1)) {
		origins[texel[0]] = placeOf(i, texel)
	}
	state := flowState(rig.After(1. / 60))
	faces, img := graph.As[[2]float32](rig.Array("texture.fluid.state").Data), texelsOf(rig, "out")
	var moved, missed float64
	fresh := 0
	for i, texel := range state {
		if (img[i][0] > 0) != (texel[0] < 0.25) {
			t.Fatalf("texel %v is drawn as %v", texel, img[i])
		}
		if texel[3] == 0 {
			fresh++
			continue
		}
		from := origins[texel[0]]
		face := faces[int(from[1])*flowSide+int(from[0])]
		move := placeOf(i, texel).Sub(from)
		moved, missed = moved+move.Len(), missed+move.Sub(mgl64.Vec2{float64(face[0]), float64(face[1])}).Len()
	}
	checkNoDuplicates(t, state)
	if fresh == 0 || missed > 0.25*moved {
		t.Errorf("%d texels are fresh; the rest moved %.0f and missed the fluid by %.0f", fresh, moved, missed)
	}
}
