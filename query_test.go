package tarn_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene"
)

// dice makes random scenes and queries.
type dice struct{ *rand.Rand }

func (d dice) within(reach float64) mgl64.Vec3 {
	return mgl64.Vec3{2*d.Float64() - 1, 2*d.Float64() - 1, 2*d.Float64() - 1}.Mul(reach)
}

// place moves, turns and stretches an object, and may mirror it.
func (d dice) place(o *scene.Object, center mgl64.Vec3) {
	o.Position, o.Rotation = d.within(1), scene.Euler(d.within(180).Elem())
	o.Scale = d.within(0.5).Add(mgl64.Vec3{1.2, 1.2, 1.2})
	if o.Parent == nil {
		o.Position = center.Add(d.within(5))
	}
	if o.Heights != nil {
		o.Scale[0], o.Scale[2] = 9, 7
	}
	if d.IntN(4) == 0 {
		o.Scale[d.IntN(3)] *= -1
	}
}

func (d dice) add(s *scene.Scene, center mgl64.Vec3) {
	models := []*scene.Model{scene.Box(), scene.Box(), scene.Plane(), scene.Cylinder(), scene.Terrain(), swingingArm()}
	o := scene.NewObject("", models[d.IntN(len(models))])
	if o.Model == scene.Terrain() {
		pixels := heightImage(2+d.IntN(12), 2+d.IntN(12), func(_, _ float64) float64 { return d.Float64() })
		o.Heights = scene.NewTexture("", scene.NewImage(pixels))
	}
	if len(s.Objects) > 0 && d.IntN(3) == 0 && o.Heights == nil {
		o.Parent = s.Objects[d.IntN(len(s.Objects))]
		if o.Parent.Heights != nil {
			o.Parent = nil
		}
	}
	d.place(o, center)
	o.Hidden = true
	if d.IntN(5) == 0 {
		o.Spin = d.within(200)
	}
	s.Objects = append(s.Objects, o)
}

// change moves, adds or removes an object, or lets time pass.
func (d dice) change(r *rendertest.Rig, center mgl64.Vec3) {
	s := r.Scene()
	o := s.Objects[d.IntN(len(s.Objects))]
	switch d.IntN(5) {
	case 0:
		d.add(s, center)
	case 1:
		if !slices.ContainsFunc(s.Objects, func(other *scene.Object) bool { return other.Parent == o }) {
			s.Objects = slices.DeleteFunc(s.Objects, func(other *scene.Object) bool { return other == o })
		}
	case 2:
		r.After(0.05)
	default:
		d.place(o, center)
	}
}

// swingingArm is a box that stays, and one that a clip slides past it.
func swingingArm() *scene.Model {
	box := scene.Box().Nodes[0]
	slide := scene.Channel{Node: 1, Times: []float32{0, 1}, Values: []float32{1.5, 0, 0, 1.5, 2, 0}}
	return &scene.Model{Nodes: []scene.Node{box, box}, Clips: []*scene.Clip{{Duration: 1, Channels: []scene.Channel{slide}}}}
}

type worldTriangle struct {
	corners [3]mgl64.Vec3
	object  *scene.Object
}

func placeInWorld(o *scene.Object, p mgl64.Vec3) mgl64.Vec3 {
	for ; o != nil; o = o.Parent {
		p = o.Rotation.Normalize().Rotate(mgl64.Diag3(o.Scale).Mul3x1(p)).Add(o.Position)
	}
	return p
}

// allTriangles lists a scene's triangles at a time, from its plain data.
func allTriangles(s *scene.Scene, time float64) (all []worldTriangle) {
	for _, o := range s.Objects {
		add := func(a, b, c mgl64.Vec3) {
			all = append(all, worldTriangle{[3]mgl64.Vec3{placeInWorld(o, a), placeInWorld(o, b), placeInWorld(o, c)}, o})
		}
		if o.Heights != nil {
			pixels := o.Heights.Source.(*scene.Image).Image
			last := pixels.Bounds().Max
			at := func(x, y int) mgl64.Vec3 {
				red, _, _, _ := pixels.At(x, y).RGBA()
				return mgl64.Vec3{float64(x)/float64(last.X-1) - 0.5, float64(red) / 65535, float64(y)/float64(last.Y-1) - 0.5}
			}
			for i := range (last.X - 1) * (last.Y - 1) {
				x, y := i%(last.X-1), i/(last.X-1)
				add(at(x, y), at(x, y+1), at(x+1, y))
				add(at(x+1, y), at(x, y+1), at(x+1, y+1))
			}
			continue
		}
		pose := scene.NewPose(o.Model)
		pose.Evaluate(o.ActiveClip(), time)
		for node := range o.Model.Nodes {
			mesh := o.Model.Nodes[node].Meshes[0]
			at := func(vertex uint32) mgl64.Vec3 {
				p := pose.Position(node, mesh, int(vertex))
				return mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}
			}
			for corners := range slices.Chunk(mesh.Indices, 3) {
				add(at(corners[0]), at(corners[1]), at(corners[2]))
			}
		}
	}
	return all
}

// castByBruteForce meets each triangle's plane, and tests the point against its edges.
func castByBruteForce(all []worldTriangle, ray tarn.Ray) (hit tarn.Hit) {
	direction := ray.Direction.Normalize()
	hit.Distance = ray.Length
	for _, t := range all {
		a, b, c := t.corners[0].Sub(ray.Origin), t.corners[1].Sub(ray.Origin), t.corners[2].Sub(ray.Origin)
		normal := b.Sub(a).Cross(c.Sub(a)).Normalize()
		distance := a.Dot(normal) / direction.Dot(normal)
		p := direction.Mul(distance)
		isLeft := func(from, to mgl64.Vec3) bool { return to.Sub(from).Cross(p.Sub(from)).Dot(normal) >= 0 }
		if distance >= 0 && distance < hit.Distance && isLeft(a, b) && isLeft(b, c) && isLeft(c, a) {
			hit = tarn.Hit{Object: t.object, Point: p.Add(ray.Origin), Normal: normal.Mul(-math.Copysign(1, normal.Dot(direction))), Distance: distance}
		}
	}
	return hit
}

func TestRaysEqualBruteForce(t *testing.T) {
	for seed, center := range []mgl64.Vec3{{}, {3e5, 100, -1e5}} {
		d, s := dice{rand.New(rand.NewPCG(uint64(seed), 1))}, scene.New()
		for range 30 {
			d.add(s, center)
		}
		r, hits := rendertest.New(t, s, 8, 8), 0
		for range 80 {
			d.change(r, center)
			all, queries := allTriangles(s, r.Time()), r.Queries()
			for range 25 {
				ray := tarn.Ray{Origin: center.Add(d.within(6)), Direction: d.within(3), Length: 20 * d.Float64()}
				if d.IntN(4) == 0 {
					ray.Direction = mgl64.Ident3().Col(d.IntN(3))
				}
				want := castByBruteForce(all, ray)
				got, isHit, err := queries.Raycast(ray, tarn.Filter{})
				gputest.Check(t, err)
				miss := got.Point.Sub(want.Point).Len() + got.Normal.Sub(want.Normal).Len() + math.Abs(got.Distance-want.Distance)
				if got.Object != want.Object || isHit != (want.Object != nil) || isHit && !(miss < 1e-4) {
					t.Fatalf("seed %d, %+v: got %+v, want %+v", seed, ray, got, want)
				}
				if isHit {
					hits++
				}
			}
		}
		if hits < 400 {
			t.Errorf("only %d rays hit", hits)
		}
	}
}

func TestNoRayPassesThroughAnEdgeOrAVertex(t *testing.T) {
	s := scene.New()
	addTerrain(s, heightImage(33, 33, hills), mgl64.Vec3{32, 3, 32})
	dome := scene.NewObject("dome", scene.Sphere())
	dome.Scale = mgl64.Vec3{100, 100, 100}
	s.Objects = append(s.Objects, dome)
	queries := rendertest.New(t, s, 8, 8).Queries()
	for _, triangle := range allTriangles(s, 0) {
		for _, target := range []mgl64.Vec3{triangle.corners[0], triangle.corners[1].Add(triangle.corners[2]).Mul(0.5)} {
			ray := tarn.Ray{Origin: target.Add(mgl64.Vec3{0, 9, 0}), Direction: mgl64.Vec3{0, -1, 0}}
			if triangle.object == dome {
				ray = tarn.Ray{Direction: target}
			}
			hit, _, err := queries.Raycast(ray, tarn.Filter{Accept: func(o *scene.Object) bool { return o == triangle.object }})
			if err != nil || hit.Point.Sub(target).Len() > 1e-5 {
				t.Fatalf("a ray at %v of the %s gives %+v, %v", target, triangle.object.Name, hit, err)
			}
		}
	}
}

// separates reports whether two boxes lie apart along one of their axes, or along the cross product of one of each
// (Gottschalk et al. 1996). A box is three half sides, and the offset is between their centres.
func separates(offset mgl64.Vec3, a, b mgl64.Mat3) bool {
	var axes []mgl64.Vec3
	for i := range 3 {
		axes = append(axes, a.Col(i), b.Col(i), a.Col(i).Cross(b.Col(0)), a.Col(i).Cross(b.Col(1)), a.Col(i).Cross(b.Col(2)))
	}
	return slices.ContainsFunc(axes, func(axis mgl64.Vec3) bool {
		reach := 0.0
		for i := range 3 {
			reach += math.Abs(a.Col(i).Dot(axis)) + math.Abs(b.Col(i).Dot(axis))
		}
		return math.Abs(offset.Dot(axis)) > reach
	})
}

func halfSides(rotation mgl64.Quat, size mgl64.Vec3) mgl64.Mat3 {
	return rotation.Mat4().Mat3().Mul3(mgl64.Diag3(size.Mul(0.5)))
}

// distanceToBox is negative inside an object whose model is a box.
func distanceToBox(o *scene.Object, p mgl64.Vec3) float64 {
	var beyond, outside mgl64.Vec3
	for axis, at := range o.Rotation.Inverse().Rotate(p.Sub(o.Position)) {
		beyond[axis] = math.Abs(at) - math.Abs(o.Scale[axis])/2
		outside[axis] = max(beyond[axis], 0)
	}
	return outside.Len() + min(max(beyond[0], beyond[1], beyond[2]), 0)
}

func TestOverlapsAreThoseOfSolidBoxes(t *testing.T) {
	d, s := dice{rand.New(rand.NewPCG(7, 1))}, scene.New()
	for range 40 {
		o := scene.NewObject("", scene.Box())
		d.place(o, mgl64.Vec3{})
		o.Scale = o.Scale.Mul(2.5)
		s.Objects = append(s.Objects, o)
	}
	r, enclosed := rendertest.New(t, s, 8, 8), 0
	for range 600 {
		s.Objects[d.IntN(40)].Position = d.within(5)
		center, radius, rotation := d.within(5), 1.5*d.Float64(), scene.Euler(d.within(180).Elem())
		size := d.within(1).Add(mgl64.Vec3{1, 1, 1})
		inSphere, err := r.Queries().OverlapSphere(nil, center, radius, tarn.Filter{})
		gputest.Check(t, err)
		inBox, err := r.Queries().OverlapBox(nil, center, size, rotation, tarn.Filter{})
		gputest.Check(t, err)
		for _, o := range s.Objects { // in the order that the hits must have
			distance := distanceToBox(o, center)
			if isListed := len(inSphere) > 0 && inSphere[0].Object == o; isListed != (distance <= radius) {
				t.Fatalf("a sphere of %g, %g from a box: listed is %v", radius, distance, isListed)
			} else if isListed {
				hit := inSphere[0]
				inSphere = inSphere[1:]
				miss := math.Abs(hit.Distance-distance) + math.Abs(distanceToBox(o, hit.Point)) + hit.Point.Add(hit.Normal.Mul(distance)).Sub(center).Len()
				if !(miss < 1e-6) {
					t.Fatalf("%v is %g from a box, but the hit is %+v", center, distance, hit)
				}
			}
			isApart := separates(o.Position.Sub(center), halfSides(o.Rotation, o.Scale), halfSides(rotation, size))
			if isListed := len(inBox) > 0 && inBox[0].Object == o; isListed == isApart {
				t.Fatalf("two boxes: apart is %v, and listed is too", isApart)
			} else if isListed {
				inBox = inBox[1:]
			}
			if distance < -radius {
				enclosed++
			}
		}
	}
	if enclosed < 30 {
		t.Errorf("only %d spheres were wholly inside a box", enclosed)
	}
}

func TestASphereUnderATerrainOverlapsIt(t *testing.T) {
	s := scene.New()
	addTerrain(s, heightImage(65, 65, func(x, _ float64) float64 { return 0.5 + x }), mgl64.Vec3{40, 30, 40})
	queries := rendertest.New(t, s, 8, 8).Queries()
	// The slope is 3 in 4, so a height over it is 1.25 times the distance.
	for height, want := range map[float64]float64{10: -4, 16: 0.8, 16.5: math.NaN(), -2: math.NaN()} {
		hits, err := queries.OverlapSphere(nil, mgl64.Vec3{0, height, 0}, 1, tarn.Filter{})
		gputest.Check(t, err)
		if (len(hits) == 0) != math.IsNaN(want) || len(hits) > 0 && math.Abs(hits[0].Distance-want)+math.Abs(hits[0].Normal[1]-0.8) > 0.002 {
			t.Errorf("at a height of %g: got %+v, want a distance of %g", height, hits, want)
		}
	}
}

func TestFiltersLeaveObjectsOut(t *testing.T) {
	s := rendertest.Scene(t, `
		object.trigger = { shape = "box", position = [2, 0, 0], sensor = true }
		object.player = { shape = "box", position = [4, 0, 0] }
		object.sword = { shape = "box", position = [2, 0, 0], parent = "player" }
		object.ghost = { shape = "box", position = [8, 0, 0], hidden = true }
		object.wall = { shape = "box", position = [10, 0, 0], layer = 31 }`)
	queries, player := rendertest.New(t, s, 8, 8).Queries(), []*scene.Object{s.Object("player")}
	for want, filter := range map[string]tarn.Filter{
		"player sword ghost wall":         {},
		"trigger player sword ghost wall": {Sensors: true},
		"ghost wall":                      {Skip: player},
		"wall":                            {Layers: 1 << 31},
		"player sword wall":               {Accept: func(o *scene.Object) bool { return !o.Hidden }},
	} {
		first, _, err := queries.Raycast(tarn.Ray{Direction: mgl64.Vec3{1, 0, 0}}, filter)
		gputest.Check(t, err)
		hits, err := queries.OverlapSphere(nil, mgl64.Vec3{}, 20, filter)
		gputest.Check(t, err)
		var names []string
		for _, hit := range hits {
			names = append(names, hit.Object.Name)
		}
		if strings.Join(names, " ") != want || first.Object.Name != names[0] {
			t.Errorf("the ray meets %s and the sphere %v, not %s", first.Object.Name, names, want)
		}
	}
}

// bendingPost is a skinned cylinder whose top a clip tilts, and which a morph target widens.
func bendingPost() *scene.Model {
	mesh := *scene.Cylinder().Nodes[0].Meshes[0]
	widening := make([]mgl32.Vec3, len(mesh.Positions))
	for i, p := range mesh.Positions {
		widening[i] = mgl32.Vec3{p[0], 0, 0}
		mesh.Joints = append(mesh.Joints, [4]uint16{0, 1})
		mesh.Weights = append(mesh.Weights, mgl32.Vec4{0.5 - p[1], 0.5 + p[1]})
	}
	mesh.Targets = []scene.MorphTarget{{Positions: widening}}
	model := scene.NewModel(&mesh)
	model.Nodes = append(model.Nodes, scene.NewNode())
	model.Skins = []*scene.Skin{{Joints: []int{0, 1}, InverseBind: []mgl32.Mat4{mgl32.Ident4(), mgl32.Ident4()}}}
	model.Nodes[0].Skin = model.Skins[0]
	tilt := scene.Channel{Node: 1, Property: scene.PropertyRotation, Times: []float32{0, 1}, Values: []float32{0, 0, 0, 1, 0, 0, 0.6, 0.8}}
	model.Clips = []*scene.Clip{{Duration: 1, Channels: []scene.Channel{tilt}}}
	return model
}

func TestCameraRaysMeetWhatIsDrawn(t *testing.T) {
	s := rendertest.Scene(t, `
		render = { background = [0, 0, 0], ambient = [0, 0, 0] }
		camera = { position = [1, 2, 6], follow = "cart" }
		object.cart = { shape = "torus", position = [30, 1, 0], velocity = [1, 0, 0], spin = [50, 0, 0], material.emissive = [1, 0, 0] }
		object.flag = { shape = "plane", position = [28.5, 1, 0], scale = 2, wave = { height = 0.2, length = 0.7 }, material = { emissive = [2, 0, 0], double_sided = true } }
		object.post = { shape = "box", position = [32, 1, 0], scale = 1.5, material.emissive = [3, 0, 0] }
		object.lamp = { shape = "box", position = [0, 1, 0], scale = 0.5, parent = "cart", material.emissive = [4, 0, 0] }`)
	s.Object("post").Model, s.Object("post").Morph = bendingPost(), []float64{0.5}
	for _, o := range s.Objects {
		o.Material.DoubleSided = true // rays meet the inside of a solid that the near plane has cut open
	}
	r := rendertest.New(t, s, 96, 54)
	// The rasteriser snaps vertices, which moves an edge by up to half a subpixel along each axis.
	snap := math.Ldexp(0.5, -gputest.SharedDevice(t).Info().SubpixelBits)
	offsets := []mgl64.Vec2{{0, 0}, {-snap, -snap}, {snap, -snap}, {-snap, snap}, {snap, snap}}
	for _, camera := range []string{"camera.fov = 40", "camera.height = 4", "camera.near = 6.3"} {
		light := r.Set(camera).After(0.25).Light()
		queries, wrong, seen := r.Queries(), 0, map[*scene.Object]bool{}
		light.Each(func(x, y int) {
			agrees := func(offset mgl64.Vec2) bool {
				ray, err := r.CameraRay(float64(x)+0.5+offset[0], float64(y)+0.5+offset[1])
				gputest.Check(t, err)
				hit, _, err := queries.Raycast(ray, tarn.Filter{})
				gputest.Check(t, err)
				seen[hit.Object] = true
				return float64(slices.Index(s.Objects, hit.Object)+1) == math.Round(light.At(x, y)[0])
			}
			if !slices.ContainsFunc(offsets, agrees) {
				wrong++
			}
		})
		if wrong > 0 || len(seen) < 4 {
			t.Errorf("with %s, %d pixels differ, and rays met %d things", camera, wrong, len(seen))
		}
	}
}

func TestQueriesInTheTickCallbackAreTheSameAtAnyFrameRate(t *testing.T) {
	run := func(fps int) (hits []string) {
		s := rendertest.Scene(t, `
			water = { size = 32, local.size = 32, level = -1 }
			object.post = { shape = "box", velocity = [0.5, 0, 0], hidden = true }`)
		s.Object("post").Model = bendingPost()
		r := rendertest.New(t, s, 8, 8)
		r.OnTick(func(int64) error {
			for _, x := range []float64{0.1, 3} {
				hit, _, err := r.Queries().Raycast(tarn.Ray{Origin: mgl64.Vec3{x, 5, 0}, Direction: mgl64.Vec3{0, -1, 0.01}}, tarn.Filter{})
				gputest.Check(t, err)
				hits = append(hits, fmt.Sprint(hit.Object != nil, hit.Point, hit.Normal))
			}
			return nil
		})
		for range fps / 6 {
			gputest.Check(t, r.After(1/float64(fps)).Draw())
		}
		return hits
	}
	slow, fast := run(24), run(144)
	if !slices.Equal(slow, fast) || len(slices.Compact(slices.Sorted(slices.Values(slow)))) != 20 {
		t.Errorf("got\n%v and\n%v", slow, fast)
	}
}

func TestSteadyQueriesAllocateNothing(t *testing.T) {
	d, s := dice{rand.New(rand.NewPCG(3, 1))}, scene.New()
	for range 30 {
		d.add(s, mgl64.Vec3{})
	}
	post := scene.NewObject("post", bendingPost())
	s.Objects, post.Morph = append(s.Objects, post), []float64{0}
	r := rendertest.New(t, s, 8, 8)
	var hits []tarn.Hit
	ask := func() {
		post.Morph[0] += 0.01
		s.Objects[0].Position[0] += 0.01
		queries, filter := r.Queries(), tarn.Filter{Skip: s.Objects[:1]}
		_, _, rayErr := queries.Raycast(tarn.Ray{Direction: mgl64.Vec3{1, 2, 3}}, filter)
		var err error
		hits, err = queries.OverlapBox(hits[:0], mgl64.Vec3{}, mgl64.Vec3{9, 9, 9}, mgl64.QuatIdent(), filter)
		if rayErr != nil || err != nil || len(hits) < 10 {
			t.Fatal(rayErr, err, len(hits))
		}
	}
	ask()
	if allocations := testing.AllocsPerRun(20, ask); allocations > 0 {
		t.Errorf("got %g allocations", allocations)
	}
}

func TestWrongQueriesGiveErrors(t *testing.T) {
	s := rendertest.Scene(t, "object.crate.shape = 'box'")
	r, down := rendertest.New(t, s, 8, 8), mgl64.Vec3{0, -1, 0}
	cast := func(ray tarn.Ray) error {
		_, _, err := r.Queries().Raycast(ray, tarn.Filter{})
		return err
	}
	errorOf := func(_ []tarn.Hit, err error) error { return err }
	_, cameraErr := r.CameraRay(math.NaN(), 0)
	var nested error
	_, _, _ = r.Queries().Raycast(tarn.Ray{Direction: down}, tarn.Filter{Accept: func(*scene.Object) bool {
		nested = r.Advance(1)
		return true
	}})
	got := map[string]error{
		"no direction":   cast(tarn.Ray{}),
		"not finite":     cast(tarn.Ray{Origin: mgl64.Vec3{math.Inf(1)}, Direction: down}),
		"length is -1":   cast(tarn.Ray{Direction: down, Length: -1}),
		"radius of NaN":  errorOf(r.Queries().OverlapSphere(nil, down, math.NaN(), tarn.Filter{})),
		"sides 0 or":     errorOf(r.Queries().OverlapBox(nil, down, down, mgl64.QuatIdent(), tarn.Filter{})),
		"rotation":       errorOf(r.Queries().OverlapBox(nil, down, mgl64.Vec3{}, mgl64.Quat{}, tarn.Filter{})),
		"no ray through": cameraErr,
		"callbacks":      nested,
	}
	s.Objects[0].Position[0] = math.NaN()
	got["object.crate.position"] = cast(tarn.Ray{Direction: down})
	s.Objects[0].Position[0] = 0
	for want, err := range got {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// BenchmarkQueries has 100,000 still boxes on a terrain of 2,049² heights.
func BenchmarkQueries(b *testing.B) {
	d, s := dice{rand.New(rand.NewPCG(1, 1))}, scene.New()
	addTerrain(s, heightImage(2049, 2049, hills), mgl64.Vec3{2000, 20, 2000})
	onGround := func() mgl64.Vec3 {
		p := d.within(0.5)
		return mgl64.Vec3{2000 * p[0], 20*hills(p[0], p[2]) + 0.5, 2000 * p[2]}
	}
	for range 100_000 {
		o := scene.NewObject("", scene.Box())
		o.Position = onGround()
		s.Objects = append(s.Objects, o)
	}
	r, err := tarn.New(s, tarn.Options{Width: 8, Height: 8})
	gputest.Check(b, err)
	defer r.Close()
	queries := r.Queries()
	b.Run("ray", func(b *testing.B) {
		for b.Loop() {
			_, _, err = queries.Raycast(tarn.Ray{Origin: onGround(), Direction: d.within(1)}, tarn.Filter{})
		}
	})
	b.Run("sphere", func(b *testing.B) {
		var hits []tarn.Hit
		for b.Loop() {
			hits, err = queries.OverlapSphere(hits[:0], onGround(), 2, tarn.Filter{})
		}
	})
	b.Run("taking in", func(b *testing.B) {
		for b.Loop() {
			s.Objects[1].Position[0]++
			queries = r.Queries()
		}
	})
	gputest.Check(b, err)
}
