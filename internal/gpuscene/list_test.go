package gpuscene

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// frame follows the source and places its objects, as a frame does, with no device.
func frame(t *testing.T, s *Scene) {
	t.Helper()
	if _, err := s.Sync(nil); err != nil {
		t.Fatal(err)
	}
	s.place(graph.EachFrame, 0, 1)
	s.publishAll()
}

// viewFrom looks along -Z, with a quarter turn of view each way.
func viewFrom(eye mgl64.Vec3) *View {
	view := &View{Origin: eye, Eye: eye, Facing: mgl64.Ident3(), ClipFromView: Perspective(1, 1, 0.01, 0), Width: 1, Height: 1}
	view.Update()
	return view
}

func everything(*Drawable) bool { return true }

func TestListsCullAndInstance(t *testing.T) {
	s := New(scene.New(), vk.Info{})
	add := func(model *scene.Model, position mgl64.Vec3) *scene.Object {
		o := scene.NewObject("", model)
		o.Position, o.Material = position, scene.NewMaterial()
		s.Source.Objects = append(s.Source.Objects, o)
		return o
	}
	for i := range 5 {
		add(scene.Box(), mgl64.Vec3{0, 0, -float64(i)})
	}
	add(scene.Sphere(), mgl64.Vec3{0, 0, -20})
	add(scene.Box(), mgl64.Vec3{0, 0, 20})                 // behind the camera
	add(scene.Box(), mgl64.Vec3{20, 0, 0})                 // beside the view
	add(scene.Box(), mgl64.Vec3{45, 0, -30}).Scale[0] = 30 // its middle is outside, and its end within
	view := viewFrom(mgl64.Vec3{0, 0, 5})
	instances := func(order Order) string {
		frame(t, s)
		var list List
		list.Gather(s, view, order, everything)
		list.Sort(s, view)
		var counts []int
		for _, batch := range list.Batches {
			counts = append(counts, batch.Draw.Instances)
		}
		return fmt.Sprint(counts)
	}
	if got := instances(ByMaterial); got != "[6 1]" {
		t.Errorf("the draws have %s instances, want six boxes and then the sphere", got)
	}
	if got := instances(FarToNear); got != "[1 1 5]" {
		t.Errorf("from far to near, the draws have %s instances", got)
	}
	s.Source.Objects[0].Material.Roughness = 0.1
	if got := instances(ByMaterial); got != "[1 5 1]" {
		t.Errorf("with the nearest box made smooth, the draws have %s instances", got)
	}
	if got := instances(ByMesh); got != "[6 1]" {
		t.Errorf("for a shadow, the draws have %s instances", got)
	}
}

// crowd is a scene of unit boxes that a test edits at random.
type crowd struct {
	*Scene
	random  *rand.Rand
	palette []*scene.Material
}

func newCrowd(count int) *crowd {
	c := &crowd{Scene: New(scene.New(), vk.Info{}), random: rand.New(rand.NewPCG(1, 2))}
	for i := range 5 {
		c.palette = append(c.palette, scene.NewMaterial())
		c.palette[i].Roughness = float64(i) / 5
	}
	for range count {
		c.insert()
	}
	return c
}

func (c *crowd) anywhere() mgl64.Vec3 {
	return mgl64.Vec3{c.random.NormFloat64(), 0.1 * c.random.NormFloat64(), c.random.NormFloat64()}.Mul(100)
}

func (c *crowd) insert() {
	o := scene.NewObject("", scene.Box())
	o.Position, o.Material = c.anywhere(), c.palette[c.random.IntN(len(c.palette))]
	c.Source.Objects = slices.Insert(c.Source.Objects, c.random.IntN(len(c.Source.Objects)+1), o)
}

func (c *crowd) edit() {
	objects := c.Source.Objects
	i, j := c.random.IntN(len(objects)), c.random.IntN(len(objects))
	switch o := objects[i]; c.random.IntN(8) {
	case 0:
		c.insert()
	case 1:
		c.Source.Objects = slices.Delete(objects, i, i+1)
	case 2:
		objects[i], objects[j] = objects[j], objects[i]
	case 3:
		o.Hidden = !o.Hidden
	case 4:
		o.Material = c.palette[j%len(c.palette)]
	case 5:
		c.palette[j%len(c.palette)].Roughness = float64(i%4) / 4 // which may make two equal
	case 6:
		o.Scale[0] *= -1
	default:
		o.Position = c.anywhere()
	}
}

// isInQuarterTurn tests a unit box against the four sides of viewFrom's frustum, by its corners.
func isInQuarterTurn(offset mgl64.Vec3) bool {
	ahead := 0.5 - offset[2]
	return ahead >= 0.01 && math.Abs(offset[0])-0.5 <= ahead && math.Abs(offset[1])-0.5 <= ahead
}

// drawn is what the device would make of a list: each instance's position, from the table, and how it is drawn.
type drawn struct {
	position  mgl64.Vec3
	roughness float64
	mirrored  bool
}

func (c *crowd) drawnBy(list *List) map[drawn]int {
	all := map[drawn]int{}
	for _, batch := range list.Batches {
		for _, instance := range list.instances[batch.Draw.FirstInstance:][:batch.Draw.Instances] {
			record := c.instances.table.vectors[instanceVectors*instance:]
			d := drawn{roughness: batch.Material.Roughness, mirrored: batch.Mirrored}
			for axis := range d.position {
				d.position[axis] = toMicrometres(float64(record[axis][3]) + float64(record[3][axis]))
			}
			all[d]++
		}
	}
	return all
}

func toMicrometres(metres float64) float64 { return math.Round(metres * 1e6) }

func TestAnEditedCrowdIsListedAsATestOfEachObjectWouldListIt(t *testing.T) {
	c := newCrowd(3000)
	var list List
	for round := range 150 {
		for range c.random.IntN(100) {
			c.edit()
		}
		frame(t, c.Scene)
		view := viewFrom(c.anywhere())
		list.Gather(c.Scene, view, ByMaterial, everything)
		list.Sort(c.Scene, view)
		got, bounds := c.drawnBy(&list), scene.EmptyBounds()
		for _, o := range c.Source.Objects {
			if o.Hidden {
				continue
			}
			half := mgl64.Vec3{0.5, 0.5, 0.5}
			bounds = bounds.Union(scene.Bounds{Min: o.Position.Sub(half), Max: o.Position.Add(half)})
			if isInQuarterTurn(o.Position.Sub(view.Eye)) {
				place := mgl64.Vec3{toMicrometres(o.Position[0]), toMicrometres(o.Position[1]), toMicrometres(o.Position[2])}
				got[drawn{place, o.Material.Roughness, o.Scale[0] < 0}]--
			}
		}
		for d, surplus := range got {
			if surplus != 0 {
				t.Fatalf("round %d: %+v is drawn %+d times", round, d, surplus)
			}
		}
		if c.Bounds != bounds {
			t.Fatalf("round %d: the bounds are %v, want %v", round, c.Bounds, bounds)
		}
	}
}

func TestANarrowViewVisitsFewClustersAlsoAfterEverythingHasMoved(t *testing.T) {
	c := newCrowd(20_000)
	view := viewFrom(mgl64.Vec3{0, 0, -250})
	for _, when := range []string{"at first", "after moving"} {
		for range 61 {
			c.Source.Objects[0].Position[1] += 0.01
			frame(t, c.Scene)
		}
		var list List
		list.Gather(c.Scene, view, ByMaterial, everything)
		if visited := clusterSize * len(list.visible); len(list.entries) == 0 || visited > len(c.Items)/10 {
			t.Errorf("%s, it visited %d items to find %d", when, visited, len(list.entries))
		}
		for _, o := range c.Source.Objects {
			o.Position = c.anywhere()
		}
	}
}

func TestASignatureChangesOnlyWithWhatTheViewSees(t *testing.T) {
	s := New(scene.New(), vk.Info{})
	seen, unseen := scene.NewObject("seen", scene.Box()), scene.NewObject("unseen", scene.Box())
	seen.Material, unseen.Position[2] = scene.NewMaterial(), 50
	seen.Material.Metallic = 1 // or it would share the default material, and be drawn anew when it stops
	s.Source.Objects = []*scene.Object{seen, unseen}
	var list List
	last := uint64(0)
	for i, step := range []struct {
		change  func()
		changes bool
	}{
		{func() {}, true},
		{func() { unseen.Position[0]++ }, false},
		{func() { seen.Material.Roughness = 0.2 }, false},
		{func() { seen.Material.Pattern = scene.PatternLattice }, true},
		{func() { seen.Material.PatternScale = 2 }, true},
		{func() { seen.Position[0] += 0.1 }, true},
		{func() { s.Source.Objects = s.Source.Objects[:1] }, false},
		{func() { seen.Hidden = true }, true},
	} {
		step.change()
		frame(t, s)
		signature := list.Gather(s, viewFrom(mgl64.Vec3{0, 0, 5}), ByMesh, everything)
		if (signature != last) != step.changes {
			t.Errorf("step %d: it went from %x to %x", i, last, signature)
		}
		last = signature
	}
}

func TestAllThatAnObjectHeldIsFreedWhenItLeaves(t *testing.T) {
	c := newCrowd(500)
	c.Source.Objects[7].Wave = scene.NewWave()
	for range 20 {
		for range 50 {
			c.edit()
		}
		frame(t, c.Scene)
	}
	c.Source.Objects = nil
	frame(t, c.Scene)
	held := map[string]int{
		"objects": len(c.objects), "items": len(c.Items), "models": len(c.models.all), "vertices": c.meshes.vertices.Live(),
		"indices": c.meshes.indices.Live(), "instances": len(c.instances.table.vectors), "drawables": len(c.drawables.byKey),
		"materials": len(c.materials.sources) + len(c.materials.byHash) + len(c.materials.table.vectors), "active objects": len(c.placer.active),
	}
	for what, count := range held {
		if count != 0 {
			t.Errorf("%s: %d are left", what, count)
		}
	}
}
