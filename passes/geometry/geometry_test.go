package geometry_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/passes/particles"
	"github.com/tarn3d/tarn/scene"
)

type vec = mgl64.Vec3

func widen(v []float32) vec { return vec{float64(v[0]), float64(v[1]), float64(v[2])} }

type triangle struct {
	corners [3]vec
	object  *scene.Object
}

// crossing solves from + share × path = a + u (b - a) + v (c - a), and gives the least barycentric weight.
func (t triangle) crossing(from, path vec) (share, inside float64) {
	a := t.corners[0]
	x := mgl64.Mat3FromCols(path.Mul(-1), t.corners[1].Sub(a), t.corners[2].Sub(a)).Inv().Mul3x1(from.Sub(a))
	return x[0], min(x[1], x[2], 1-x[1]-x[2])
}

func (t triangle) normal() vec {
	return t.corners[1].Sub(t.corners[0]).Cross(t.corners[2].Sub(t.corners[0])).Normalize()
}

// clutter is instances of two soups of triangles, stretched and mirrored. One soup is morphed.
func clutter(random *rand.Rand) (objects []*scene.Object, all []triangle) {
	within := func(reach float32) mgl32.Vec3 {
		return mgl32.Vec3{2*random.Float32() - 1, 2*random.Float32() - 1, 2*random.Float32() - 1}.Mul(reach)
	}
	var meshes [2]scene.Mesh
	for i := range meshes {
		m := &meshes[i]
		for range 60 {
			center := within(1)
			m.Positions = append(m.Positions, center.Add(within(0.4)), center.Add(within(0.4)), center.Add(within(0.4)))
		}
		moves := make([]mgl32.Vec3, len(m.Positions))
		for v := range moves {
			m.Indices, m.Normals, moves[v] = append(m.Indices, uint32(v)), append(m.Normals, mgl32.Vec3{0, 1, 0}), within(0.5)
		}
		m.Targets = []scene.MorphTarget{{Positions: moves}}[:i]
	}
	models := [...]*scene.Model{scene.NewModel(&meshes[0]), scene.NewModel(&meshes[1])}
	for i := range 12 {
		place, turn, m := within(3), within(180), &meshes[i%2]
		o := scene.NewObject("", models[i%2])
		o.Position, o.Rotation, o.Scale = widen(place[:]), scene.Euler(widen(turn[:]).Elem()), vec{1, 1.7, 2.5 - float64(i%3)*2}
		o.Morph, o.Hidden, o.Collide, objects = []float64{1}, true, i != 4, append(objects, o)
		for v := 0; v < len(m.Positions) && o.Collide; v += 3 {
			t := triangle{object: o}
			for c := range t.corners {
				p := m.Positions[v+c]
				for _, target := range m.Targets {
					p = p.Add(target.Positions[v+c])
				}
				t.corners[c] = o.Rotation.Rotate(mgl64.Diag3(o.Scale).Mul3x1(widen(p[:]))).Add(o.Position)
			}
			all = append(all, t)
		}
	}
	return objects, all
}

func TestTheHierarchyFindsWhatBruteForceDoes(t *testing.T) {
	objects, triangles := clutter(rand.New(rand.NewPCG(1, 2)))
	others, _ := clutter(rand.New(rand.NewPCG(3, 4)))
	// The scene is first loaded with these, and gets its own objects afterwards.
	for name, earlier := range map[string][]*scene.Object{
		"from the start":                objects,
		"behind meshes that have left":  others,
		"added to the graph in use":     {objects[1], objects[3], objects[5], objects[7], objects[9], objects[11], others[0]},
		"in tables that have been full": {scene.NewObject("", sheet(60))},
	} {
		t.Run(name, func(t *testing.T) { compareWithBruteForce(t, earlier, objects, triangles) })
	}
}

// sheet returns a model of so many thousand triangles, far from the clutter.
func sheet(thousands int) *scene.Model {
	mesh := &scene.Mesh{Positions: []mgl32.Vec3{{99, 0, 0}, {99, 1, 0}, {99, 0, 1}}, Indices: slices.Repeat([]uint32{0, 1, 2}, 1000*thousands)}
	return scene.NewModel(mesh)
}

func compareWithBruteForce(t *testing.T, earlier, objects []*scene.Object, triangles []triangle) {
	s := rendertest.Scene(t, `
		[particles.p]
		count = 2000
		events = 2000
		radius = 4
		spread = 400
		gravity = [0, 0, 0]
		collide = true
		on_hit = "die"
		size = 0`)
	s.Objects = earlier
	r, found := rendertest.New(t, s, 8, 8), map[int]particles.Hit{}
	r.OnHits(func(hits particles.Hits) {
		for _, hit := range hits.List {
			found[hit.Slot] = hit
		}
	})
	starts := slices.Clone(graph.As[[7]float32](r.Array("particles.p").Data))
	s.Objects = objects
	gputest.Check(t, r.After(1.0/60).Finish())

	compared := 0
	for slot, start := range starts {
		from, path := widen(start[:]), widen(start[3:]).Mul(1.0/60)
		nearest, want, doubtful := math.Inf(1), triangle{}, false
		for _, candidate := range triangles {
			share, inside := candidate.crossing(from, path)
			// The skin decides those that graze an edge, or end on a triangle.
			slack := 1e-4 / math.Abs(candidate.normal().Dot(path))
			doubtful = doubtful || share > 0 && share < 1+slack && inside > -0.01 && (inside < 0.01 || share > 1)
			if share > 0 && share < min(nearest, 1) && inside > 0 {
				nearest, want = share, candidate
			}
		}
		got := found[slot]
		if doubtful {
			continue
		}
		if got.Object != want.object {
			t.Fatalf("slot %d hit %p, want %p", slot, got.Object, want.object)
		}
		if want.object != nil {
			compared++
			normal := want.normal().Mul(-math.Copysign(1, want.normal().Dot(path)))
			miss := got.Position.Sub(from.Add(path.Mul(nearest))).Len() * -normal.Dot(path.Normalize())
			if !(miss < 1e-4) || got.Normal.Sub(normal).Len() > 1e-3 || math.Abs(got.Speed+60*normal.Dot(path)) > 0.05 {
				t.Fatalf("slot %d: got %+v, which is %g off; want the normal %v", slot, got, miss, normal)
			}
		}
	}
	if compared < 500 {
		t.Errorf("only %d hits were compared", compared)
	}
}

func TestObjectsComeAndGo(t *testing.T) {
	s := rendertest.Scene(t, "[particles.p]\ncount = 1\nposition = [0, 1000.6, 0]\ncollide = true\nrestitution = 0\nsize = 0")
	r, box := rendertest.New(t, s, 8, 8), scene.Box()
	for i := range 1001 { // more than there is room for, in steps of a few
		s.Objects = append(s.Objects, scene.NewObject("", box))
		s.Objects[i].Hidden, s.Objects[i].Position = true, vec{0, float64(i), 0}
		if i%250 == 0 {
			r.After(1.0 / 60)
		}
	}
	restsOn := func(top float64) {
		t.Helper()
		if got := graph.As[float32](r.After(1).Array("particles.p").Data)[1]; math.Abs(float64(got)-top) > 1e-3 {
			t.Fatalf("it is at %g, want %g", got, top)
		}
	}
	restsOn(1000.5)
	s.Objects = s.Objects[:1000]
	restsOn(999.5)
	s.Objects[999].Collide = false
	restsOn(998.5)
}
