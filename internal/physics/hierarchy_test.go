package physics

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

func addChild(w *World, parent *Body, node int, position mgl64.Vec3) *Body {
	o := newCube(0)
	o.Position = position
	b := add(w, o)
	w.Attach(b, parent, node)
	return b
}

// liftModel has one node, which its clip raises by a metre a second for ten seconds.
func liftModel() *scene.Model {
	m := scene.NewModel(scene.Box().Nodes[0].Meshes...)
	m.Clips = []*scene.Clip{{Duration: 10, Channels: []scene.Channel{{Times: []float32{0, 10}, Values: []float32{0, 0, 0, 0, 10, 0}}}}}
	return m
}

// A point goes up a chain by scaling, turning and moving it at each step. With even scales, mirrored or not, there is no
// shear, so the Transform must do the same as the matrix.
func TestAChainMovesAPointAsEachLinkDoesInTurn(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	vector := func() mgl64.Vec3 { return mgl64.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()} }
	apply := func(at Transform, p mgl64.Vec3) mgl64.Vec3 {
		return at.Rotation.Rotate(multiply(p, at.Scale)).Add(at.Position)
	}
	for trial := range 200 {
		isEven := trial%2 == 0
		w := NewWorld()
		var leaf *Body
		for range 1 + random.IntN(5) {
			o := newBox(vector(), 0)
			o.Position, o.Rotation = vector(), scene.Euler(vector().Mul(90).Elem())
			if isEven {
				o.Scale[1], o.Scale[2] = math.Copysign(o.Scale[0], o.Scale[1]), math.Copysign(o.Scale[0], o.Scale[2])
			}
			b := add(w, o)
			w.Attach(b, leaf, -1)
			leaf = b
		}
		point := vector()
		want := point
		for b := leaf; b != nil; b = b.Parent() {
			want = apply(TransformOf(b.Object), want)
		}
		nearVector(t, "by the matrix", mgl64.TransformCoordinate(point, leaf.WorldMatrix()), want, 1e-9)
		nearVector(t, "before any tick", mgl64.TransformCoordinate(point, leaf.BeforeMatrix()), want, 1e-9)
		if isEven {
			nearVector(t, "by the transform", apply(leaf.World(), point), want, 1e-9)
		}
	}
}

func TestANodeThatMirrorsOrVanishesStillHasAFrame(t *testing.T) {
	origin := PlacementOf(TransformOf(newCube(0)))
	mirrored := origin.Node(mgl32.HomogRotate3DY(1).Mul4(mgl32.Scale3D(2, -3, 4)))
	if !mirrored.Matrix().ApproxEqualThreshold(mirrored.WorldFromModel, 1e-3) {
		t.Errorf("the transform gives %v, want %v", mirrored.Matrix(), mirrored.WorldFromModel)
	}
	near(t, "the length of a vanished node's rotation", origin.Node(mgl32.Scale3D(0, 0, 0)).Rotation.Len(), 1, 1e-12)
}

func TestAChildRidesItsParentAndDoesNotFall(t *testing.T) {
	w := NewWorld()
	rider := add(w, newCube(5)) // before its parent, in the order of waking
	table := add(w, newCube(0))
	table.Object.Spin[1], rider.Object.Velocity[0] = 90, 2
	w.Wake(table)
	w.Attach(rider, table, -1)
	run(w, 60)
	nearVector(t, "its own position", rider.Object.Position, mgl64.Vec3{2, 0, 0}, 1e-9)
	nearVector(t, "in the world", rider.After().Position, mgl64.Vec3{0, 0, -2}, 1e-9)
	sin, cos := math.Sincos(math.Pi / 2 * 59 / 60)
	nearVector(t, "a tick before", rider.Before().Position, mgl64.Vec3{cos, 0, -sin}.Mul(2*59.0/60), 1e-9)
	if allocations := testing.AllocsPerRun(10, func() { w.Step(tick) }); allocations > 0 {
		t.Errorf("a tick allocates %g times", allocations)
	}
}

func TestChildrenSleepAndWakeWithTheirParent(t *testing.T) {
	w := NewWorld()
	root := add(w, newCube(0))
	leaf := addChild(w, addChild(w, root, -1, mgl64.Vec3{0, 1, 0}), -1, mgl64.Vec3{0, 1, 0})
	run(w, 1)
	if awake := slices.Collect(w.Awake()); len(awake) > 0 {
		t.Fatalf("%d still bodies are awake", len(awake))
	}
	root.Object.Position[0] = 5
	nearVector(t, "at once", leaf.World().Position, mgl64.Vec3{5, 2, 0}, 0)
	w.Wake(root)
	run(w, 1)
	nearVector(t, "before", leaf.Before().Position, mgl64.Vec3{0, 2, 0}, 0)
	nearVector(t, "after", leaf.After().Position, mgl64.Vec3{5, 2, 0}, 0)
	run(w, 1)
	if leaf.IsAwake() || leaf.Before() != leaf.After() {
		t.Error("the leaf has not come to rest")
	}
}

func TestAChildRidesAnAnimatedNode(t *testing.T) {
	w := NewWorld()
	lift := add(w, scene.NewObject("lift", liftModel()))
	rider := addChild(w, lift, 0, mgl64.Vec3{1, 0, 0})
	run(w, 120)
	nearVector(t, "after", rider.After().Position, mgl64.Vec3{1, 2, 0}, 1e-6)
	nearVector(t, "before", rider.Before().Position, mgl64.Vec3{1, 2 - tick, 0}, 1e-6)
	model := scene.Box()
	if add(w, scene.NewObject("a", model)).Pose() != add(w, scene.NewObject("b", model)).Pose() {
		t.Error("two still bodies of one model have a pose each")
	}
}

func TestChildrenAreListedAsTheyComeAndGo(t *testing.T) {
	w := NewWorld()
	root := add(w, newCube(0))
	var children []*Body
	for range 5 {
		children = append(children, addChild(w, root, -1, mgl64.Vec3{}))
	}
	w.Remove(children[0])
	w.Attach(children[2], nil, -1)
	w.Attach(children[4], children[1], -1)
	if got := slices.Collect(root.Children()); !slices.Equal(got, []*Body{children[1], children[3]}) {
		t.Errorf("the root has %d children, or the wrong ones", len(got))
	}
	w.Remove(root)
	if children[4].Root() != children[1] || children[3].Parent() != nil {
		t.Error("a removed body is still a parent")
	}
}

func TestATeleportLeavesNoMotion(t *testing.T) {
	w := NewWorld()
	root := add(w, newCube(0))
	child := addChild(w, root, -1, mgl64.Vec3{0, 1, 0})
	run(w, 3)
	if child.HasJumped() {
		t.Error("it has jumped before any teleport")
	}
	root.Object.Position[0] = 9
	w.Teleport(root)
	for ticks, want := range []bool{true, true, false} {
		if child.HasJumped() != want {
			t.Errorf("after %d ticks HasJumped is %t", ticks, !want)
		}
		nearVector(t, "before", child.Before().Position, mgl64.Vec3{9, 1, 0}, 0)
		run(w, 1)
	}
}
