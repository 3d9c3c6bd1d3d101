package surface

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

func partsFor(t *testing.T, model *scene.Model) []Part {
	t.Helper()
	parts, err := new(Cache).Of(scene.NewObject("thing", model))
	if err != nil {
		t.Fatal(err)
	}
	return parts
}

func randomField(random *rand.Rand, columns, rows int) *HeightField {
	heights := make([]float32, columns*rows)
	for i := range heights {
		heights[i] = random.Float32()
	}
	return NewHeightField(heights, columns)
}

func randomPoint(random *rand.Rand) mgl64.Vec3 {
	return mgl64.Vec3{1.4*random.Float64() - 0.7, 1.8*random.Float64() - 0.7, 1.4*random.Float64() - 0.7}
}

func allTriangles(s Surface, count int) []Triangle {
	triangles := make([]Triangle, count)
	for i := range triangles {
		s.Triangle(int32(i), &triangles[i])
	}
	return triangles
}

func boundsOf(points ...mgl64.Vec3) scene.Bounds {
	bounds := scene.EmptyBounds()
	for _, p := range points {
		bounds = bounds.Union(scene.Bounds{Min: p, Max: p})
	}
	return bounds
}

// samples has surfaces with their counts of triangles.
func samples(t *testing.T, random *rand.Rand) map[Surface]int {
	return map[Surface]int{
		partsFor(t, scene.Cylinder())[0].Surface: 4 * 48,
		partsFor(t, scene.Plane())[0].Surface:    2,
		randomField(random, 19, 7):               2 * 18 * 6,
		randomField(random, 2, 2):                2,
	}
}

func TestNearTrianglesAreThoseOfBruteForce(t *testing.T) {
	for s, count := range samples(t, rand.New(rand.NewPCG(1, 1))) {
		random := rand.New(rand.NewPCG(1, 2))
		triangles := allTriangles(s, count)
		var got []int32
		for range 200 {
			box := boundsOf(randomPoint(random), randomPoint(random))
			var want []int32
			for i, triangle := range triangles {
				own := boundsOf(triangle.Corners[:]...)
				gap := own.Union(box).Size().Sub(own.Size()).Sub(box.Size())
				if max(gap[0], gap[1], gap[2]) <= 0 {
					want = append(want, int32(i))
				}
			}
			got = s.AppendNear(got[:0], box)
			slices.Sort(got)
			if !slices.Equal(got, want) {
				t.Fatalf("%T in %v: got %v, want %v", s, box, got, want)
			}
		}
		if allocations := testing.AllocsPerRun(3, func() { got = s.AppendNear(got[:0], s.Bounds()) }); allocations > 0 || len(got) != count {
			t.Errorf("%T: %d of %d triangles in its bounds, with %g allocations", s, len(got), count, allocations)
		}
	}
}

func TestNeighboursAreThoseOfBruteForce(t *testing.T) {
	for s, count := range samples(t, rand.New(rand.NewPCG(2, 1))) {
		triangles := allTriangles(s, count)
		for i, triangle := range triangles {
			for side, from := range triangle.Corners {
				to := triangle.Corners[(side+1)%3]
				var want []mgl64.Vec3
				for j, other := range triangles {
					rest := slices.DeleteFunc(other.Corners[:], func(p mgl64.Vec3) bool { return p == from || p == to })
					if j != i && len(rest) == 1 {
						want = append(want, rest[0])
					}
				}
				if triangle.HasNeighbour[side] != (len(want) == 1) || len(want) == 1 && triangle.Opposite[side] != want[0] {
					t.Fatalf("%T: side %d of %+v has the opposite corners %v", s, side, triangle, want)
				}
			}
		}
	}
}

func TestAnEdgeOfThreeHasNoNeighbourAndSliversAreLeftOut(t *testing.T) {
	vertices := []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, -1, 0}, {2, 0, 0}}
	for _, c := range []struct {
		indices []uint32
		faces   int
		want    bool
	}{
		{[]uint32{0, 1, 2, 0, 1, 3}, 2, true}, // wound against each other
		{[]uint32{0, 1, 2, 1, 0, 3, 0, 1, 4}, 3, false},
		{[]uint32{0, 1, 2, 1, 0, 3, 0, 1, 5, 0, 1, 1}, 2, true},
	} {
		mesh := NewMesh(vertices, c.indices)
		got := allTriangles(mesh, 1)[0].HasNeighbour[0]
		if got != c.want || len(mesh.faces) != c.faces {
			t.Errorf("%v: %d faces, and a neighbour is %v", c.indices, len(mesh.faces), got)
		}
	}
}

func TestInsideIsThatOfTheSolid(t *testing.T) {
	// A mirrored box that overlaps a ring, and an open sheet above both.
	model := &scene.Model{Nodes: []scene.Node{scene.Torus().Nodes[0], scene.Box().Nodes[0], scene.Plane().Nodes[0]}}
	model.Nodes[1].Scale = mgl32.Vec3{-0.5, 0.5, 0.5}
	model.Nodes[1].Translation = mgl32.Vec3{0.3, 0, 0}
	model.Nodes[2].Translation = mgl32.Vec3{0, 0.6, 0}
	s := partsFor(t, model)[0].Surface
	random := rand.New(rand.NewPCG(3, 1))
	for range 5000 {
		p := randomPoint(random)
		ring := math.Hypot(math.Hypot(p[0], p[2])-0.35, p[1]) - 0.15
		box := max(math.Abs(p[0]-0.3), math.Abs(p[1]), math.Abs(p[2])) - 0.25
		distance := min(ring, box)
		if math.Abs(distance) > 0.005 && s.Contains(p) != (distance < 0) {
			t.Fatalf("%v is %g from the surface, but Contains says %v", p, distance, s.Contains(p))
		}
	}
}

func TestNodesThatClipsMoveArePartsOfTheirOwn(t *testing.T) {
	box := scene.Box().Nodes[0]
	model := &scene.Model{Nodes: []scene.Node{box, scene.NewNode(), box, box}}
	model.Nodes[2].Parent = 1
	model.Nodes[2].Translation = mgl32.Vec3{0, 9, 0}
	model.Nodes[3].Translation = mgl32.Vec3{4, 0, 0}
	model.Clips = []*scene.Clip{{Duration: 1, Channels: []scene.Channel{{Node: 1, Times: []float32{0}, Values: []float32{1, 2, 3}}}}}
	parts := partsFor(t, model)
	if len(parts) != 2 || parts[0].Node != Still || parts[1].Node != 2 {
		t.Fatalf("the parts are %v", parts)
	}
	still, moved := parts[0].Surface.Bounds().Max, parts[1].Surface.Bounds().Max
	if still != (mgl64.Vec3{4.5, 0.5, 0.5}) || moved != (mgl64.Vec3{0.5, 0.5, 0.5}) {
		t.Errorf("the parts reach to %v and %v", still, moved)
	}
}

func TestTheCacheKeepsWhatIsHeld(t *testing.T) {
	var cache Cache
	o := scene.NewObject("crate", scene.Box())
	held := cache.Hold(o)
	first, _ := cache.Of(o)
	_, _ = cache.Of(scene.NewObject("passing", scene.Plane()))
	cache.Prune()
	again, _ := cache.Of(o)
	if &first[0] != &again[0] || len(cache.entries) != 1 {
		t.Errorf("it has %d entries, and parts at %p and %p", len(cache.entries), first, again)
	}
	cache.Release(held)
	cache.Prune()
	if len(cache.entries) != 0 {
		t.Errorf("it still has %d entries", len(cache.entries))
	}
	o.Model = scene.NewModel(&scene.Mesh{Indices: []uint32{0, 1, 2}})
	if _, err := cache.Of(o); err == nil || !strings.Contains(err.Error(), `"crate"`) {
		t.Errorf("a broken model gives %v", err)
	}
}
