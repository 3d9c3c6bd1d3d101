package gpuscene

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// worldFromModel multiplies the matrices up an object's parents.
func worldFromModel(o *scene.Object) mgl64.Mat4 {
	m := mgl64.Ident4()
	for ; o != nil; o = o.Parent {
		m = mgl64.Translate3D(o.Position.Elem()).Mul4(o.Rotation.Mat4()).Mul4(mgl64.Scale3D(o.Scale.Elem())).Mul4(m)
	}
	return m
}

// tick follows the source, and runs a tick that places the objects.
func tick(t *testing.T, s *Scene) {
	t.Helper()
	if _, err := s.Sync(nil); err != nil {
		t.Fatal(err)
	}
	s.placer.eachTick = true
	s.Physics.Step(0.1)
	s.place(graph.EachTick, 0, 1)
}

func editFamily(random *rand.Rand, s *Scene) {
	objects := &s.Source.Objects
	o, other := (*objects)[random.IntN(len(*objects))], (*objects)[random.IntN(len(*objects))]
	vector := mgl64.Vec3{random.Float64(), random.Float64(), random.Float64()}
	switch random.IntN(9) {
	case 0:
		added := scene.NewObject("", scene.Box())
		added.Parent, added.Position = o, vector
		*objects = slices.Insert(*objects, random.IntN(len(*objects)), added)
	case 1:
		if len(*objects) > 10 && !slices.ContainsFunc(*objects, func(c *scene.Object) bool { return c.Parent == o }) {
			*objects = slices.DeleteFunc(*objects, func(c *scene.Object) bool { return c == o })
		}
	case 2:
		last := o.Parent
		o.Parent = other
		if s.Source.Check() != nil { // a cycle, which must fail and lose nothing
			_, _ = s.Sync(nil)
			o.Parent = last
		}
	case 3:
		o.Parent = nil
	case 4:
		o.Model = scene.Plane()
	case 5:
		o.Position, o.Rotation, o.Scale = vector, scene.Euler(vector.Mul(360).Elem()), vector.Add(mgl64.Vec3{0.5, 0.5, 0.5})
	case 6:
		o.Velocity = vector
	case 7:
		o.Velocity, other.Velocity = mgl64.Vec3{}, mgl64.Vec3{}
	case 8:
		o.Position = vector
		s.Teleport(o)
	}
}

func TestItemsFollowAnyEditOfTheHierarchy(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	source := scene.New()
	for range 12 {
		source.Objects = append(source.Objects, scene.NewObject("", scene.Box()))
	}
	s := New(source, vk.Info{})
	for step := range 3000 {
		for range random.IntN(3) {
			editFamily(random, s)
		}
		if random.IntN(2) == 0 {
			tick(t, s)
		} else {
			frame(t, s)
		}
		for _, item := range s.Items {
			want := worldFromModel(item.Object)
			if !item.WorldFromMesh.ApproxFuncEqual(want, func(a, b float64) bool { return mgl64.Abs(a-b) < 1e-8 }) {
				t.Fatalf("step %d: an item is at %v, want %v", step, item.WorldFromMesh, want)
			}
		}
	}
	for _, o := range source.Objects {
		o.Velocity = mgl64.Vec3{}
	}
	for range 4 {
		tick(t, s)
	}
	if moving := len(slices.Collect(s.Moving())); moving > 0 {
		t.Errorf("%d items are still visited, though nothing moves", moving)
	}
}

func TestAChainOfParentsMayBeAnyLength(t *testing.T) {
	const links = 20000
	source, box := scene.New(), scene.Box()
	var last *scene.Object
	for range links {
		o := scene.NewObject("", box)
		o.Parent, o.Position[1] = last, 1
		source.Objects, last = append(source.Objects, o), o
	}
	source.Objects[0].Velocity[0] = 10
	slices.Reverse(source.Objects)
	if err := source.Check(); err != nil {
		t.Fatal(err)
	}
	s := New(source, vk.Info{})
	tick(t, s)
	tick(t, s)
	if got, want := s.PositionOf(last), (mgl64.Vec3{2, links, 0}); got != want {
		t.Errorf("the last link is at %v, want %v", got, want)
	}
}
