package convex

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tarn3d/tarn/internal/physics/linear"
)

func randomVec(random *rand.Rand) Vec {
	return linear.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
}

func randomShape(random *rand.Rand, kind Kind) *Shape {
	place := linear.Affine{Linear: linear.Exp(randomVec(random).Scale(2)).Mat(), Offset: randomVec(random).Scale(0.6)}
	half := linear.V(random.Float64(), random.Float64(), random.Float64()).Add(linear.Splat(0.05))
	switch kind {
	case Sphere:
		half = linear.Splat(half.X)
	case Cylinder:
		half.Z = half.X
	case Triangle:
		return &Shape{Kind: kind, Corners: &[3]Vec{randomVec(random), randomVec(random), randomVec(random)}}
	case Polytope:
		points := make([]Vec, 30)
		for i := range points {
			points[i] = randomVec(random).Times(half).Scale(0.5)
		}
		return new(NewHull(points).Shape(&place))
	}
	return &Shape{Kind: kind, Place: place, Half: half}
}

// widestGap searches the directions at random, and then ever nearer to the best.
func widestGap(random *rand.Rand, a, b *Shape) float64 {
	best := Axis{Gap: math.Inf(-1)}
	for i := range 4000 {
		spread := 1e3
		if i > 1000 {
			spread = math.Pow(0.997, float64(i-1000))
		}
		if axis := Along(a, b, best.Normal.AddScaled(randomVec(random), spread).Unit()); axis.Gap > best.Gap {
			best = axis
		}
	}
	return best.Gap
}

func TestSeparateFindsAsWideAGapAsASearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var clipper Clipper
	for i := range 600 {
		a, b := randomShape(random, Kind(i%5)), randomShape(random, Kind(i/5%4))
		axis, want := Separate(a, b, Vec{}, math.Inf(1)), widestGap(random, a, b)
		if measured := Along(a, b, axis.Normal).Gap; !(math.Abs(measured-axis.Gap) < 1e-9) {
			t.Fatalf("pair %d: the gap along its normal is %g, not %g", i, measured, axis.Gap)
		}
		// Two boxes that are apart get an axis that separates them, which need not be the best.
		if a.Kind == Box && b.Kind == Box {
			want = min(want, 0)
		}
		if axis.Gap < want-0.002-0.02*max(-want, 0) {
			t.Errorf("pair %d, of kinds %d and %d: the gap is %g, and the search found %g", i, a.Kind, b.Kind, axis.Gap, want)
		}

		// Brought into touch, they have a point there, and none deeper.
		b.Place.Offset = b.Place.Offset.AddScaled(axis.Normal, -axis.Gap-1e-4)
		axis = Separate(a, b, Vec{}, math.Inf(1))
		if axis.Gap > 0 {
			continue
		}
		points := Reduce(clipper.AppendPoints(nil, a, b, &axis, 0.02), axis.Normal, b.InnerRadius())
		least := math.Inf(1)
		for _, p := range points {
			least = min(least, p.Gap)
			speck := &Shape{Kind: Sphere, Half: linear.Splat(1e-3), Place: linear.Affine{Offset: p.Position}}
			if off := Separate(b, speck, Vec{}, math.Inf(1)).Gap; math.Abs(off) > 0.01 {
				t.Errorf("pair %d: a point is %g from the second shape", i, off)
			}
		}
		if !(math.Abs(least) < 0.01) {
			t.Errorf("pair %d, of kinds %d and %d: the least gap of its %d points is %g", i, a.Kind, b.Kind, len(points), least)
		}
	}
}

func TestAHullHoldsItsPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var lattice, ball []Vec
	for i := range 1000 {
		lattice = append(lattice, linear.V(float64(i%10), float64(i/10%10), float64(i/100)).Scale(1.0/9))
		ball = append(ball, randomVec(random).Unit())
	}
	skew := linear.Affine{Linear: linear.Exp(linear.V(1, 2, 3)).Mat().Mul(linear.Diagonal(linear.V(-2, 3, 0.5))), Offset: linear.V(5, 0, 1)}
	var skewed []Vec
	for _, p := range lattice {
		skewed = append(skewed, skew.Apply(p))
	}
	for name, c := range map[string]struct {
		points            []Vec
		volume, tolerance float64
		faces             int
	}{"cube": {lattice, 1, 1e-9, 6}, "slab": {skewed, 3, 1e-9, 6}, "ball": {ball, 4 * math.Pi / 3, 0.06, 0}} {
		h := NewHull(c.points)
		if math.Abs(h.Volume()/c.volume-1) > c.tolerance || c.faces > 0 && len(h.faces) != c.faces || len(h.Vertices) > maxHullVertices {
			t.Errorf("the %s has a volume of %g, %d faces and %d vertices", name, h.Volume(), len(h.faces), len(h.Vertices))
		}
		image := h.Shape(&skew)
		if got := image.Hull.Volume(); math.Abs(got/h.Volume()-3) > c.tolerance {
			t.Errorf("the %s's mirrored image has a volume of %g", name, got)
		}
		for _, face := range h.faces {
			for _, p := range c.points {
				if out := p.Sub(h.Vertices[face.vertices[0]]).Dot(face.normal); out > c.tolerance {
					t.Fatalf("a point is %g outside the %s", out, name)
				}
			}
		}
	}
	for count := range 100 {
		flat := make([]Vec, count)
		for i := range flat {
			flat[i] = skew.Apply(linear.V(random.Float64(), random.Float64(), 0))
		}
		if NewHull(flat) != nil {
			t.Errorf("%d points in a plane have a hull", count)
		}
	}
}
