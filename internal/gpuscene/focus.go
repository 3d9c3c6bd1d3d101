package gpuscene

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/scene"
)

// A device places a triangle no more finely than a float32 holds its farthest corner, which is 3 cm at 500 km.
// A floor that large would be drawn at one height by the camera and at another by a light, and shadow itself.
// So vast triangles are divided about the camera, into ones that are no larger than they are far away.
const (
	vastEdge   = 8192 // metres; a mesh with no edge so long is left alone
	finestEdge = 1024 // metres
)

// focus is the camera's place as it was when an item's mesh was divided.
type focus struct {
	// metresFromMesh scales and turns the mesh, and eye is in the same metres from the mesh's origin.
	metresFromMesh mgl64.Mat3
	eye            mgl64.Vec3
	// slack is how far the eye can move before the mesh is too coarse for it.
	slack float64
}

func (f *focus) place(p mgl32.Vec3) mgl64.Vec3 {
	return f.metresFromMesh.Mul3x1(mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])})
}

func (f *focus) cuts(a, b mgl32.Vec3) bool {
	from, to := f.place(a), f.place(b)
	return to.Sub(from).Len() > max(finestEdge, from.Add(to).Mul(0.5).Sub(f.eye).Len())
}

// measureSlack takes the divided mesh. Its nearest vertex is about as far away as its surface.
func (f *focus) measureSlack(m *scene.Mesh) {
	nearest := math.Inf(1)
	for _, p := range m.Positions {
		nearest = min(nearest, f.place(p).Sub(f.eye).Len())
	}
	f.slack = max(2*finestEdge, nearest/2)
}

// serves reports whether a mesh that was divided for this focus will do for another.
func (f *focus) serves(other *focus) bool {
	for axis := range 3 {
		if other.metresFromMesh.Col(axis).Len() > 2*f.metresFromMesh.Col(axis).Len() {
			return false
		}
	}
	return other.eye.Sub(f.eye).Len() < f.slack
}

func longestEdge(m *scene.Mesh) (longest float64) {
	if !isDivisible(m) {
		return 0
	}
	for i, index := range m.Indices {
		next := m.Indices[i-i%3+(i+1)%3]
		longest = max(longest, float64(m.Positions[index].Sub(m.Positions[next]).LenSqr()))
	}
	return math.Sqrt(longest)
}

func largest(scale mgl64.Vec3) float64 {
	return max(math.Abs(scale[0]), math.Abs(scale[1]), math.Abs(scale[2]))
}

func (o *object) hasVastEdges(scale mgl64.Vec3) bool { return o.longestEdge*largest(scale) > vastEdge }

// watchSize lists an object as vast if a scale makes it so. It stays listed until none of its meshes is divided.
func (s *Scene) watchSize(o *object, scale mgl64.Vec3) {
	if !o.isVast && o.hasVastEdges(scale) {
		o.isVast = true
		s.vast = append(s.vast, o)
	}
}

// refocus follows the camera, and gives an item another mesh when it needs one.
func (s *Scene) refocus() error {
	eye, _ := s.WorldCamera()
	for _, o := range s.vast {
		for i := 0; i < len(o.items) && !o.isRemoved; i++ {
			if err := s.refocusItem(o.items[i], eye); err != nil {
				return fmt.Errorf("object %q: %w", o.Object.Name, err)
			}
		}
	}
	s.vast = slices.DeleteFunc(s.vast, func(o *object) bool {
		isDivided := slices.ContainsFunc(o.items, func(item *Item) bool { return item.focus != nil })
		o.isVast = !o.isRemoved && (isDivided || o.hasVastEdges(o.World().Scale))
		return !o.isVast
	})
	return nil
}

func (s *Scene) refocusItem(item *Item, eye mgl64.Vec3) error {
	wanted, needed := item.focusOn(eye)
	if item.focus == nil && !needed || item.focus != nil && item.focus.serves(&wanted) {
		return nil
	}
	key := item.meshKey()
	key.focus = nil
	if needed {
		key.focus = new(wanted)
	}
	mesh, err := s.meshes.acquire(key, &s.changes)
	if err != nil {
		return err
	}
	s.meshes.release(item.mesh)
	item.mesh, item.focus, s.meshes.wereSwapped = mesh, key.focus, true
	s.unclassified = append(s.unclassified, item)
	s.noteObjectsChanged()
	return s.meshes.checkBudget()
}

// focusOn reports false if the item needs no dividing for an eye.
func (i *Item) focusOn(eye mgl64.Vec3) (f focus, needed bool) {
	at := i.owner.World()
	edge := i.longestEdge * largest(at.Scale)
	if edge <= vastEdge && i.focus == nil {
		return f, false
	}
	scale := mgl64.Diag3(at.Scale).Mat4()
	own := i.under(&scale)
	f.metresFromMesh = own.Mat3()
	f.eye = at.Rotation.Normalize().Conjugate().Rotate(eye.Sub(at.Position)).Sub(own.Col(3).Vec3())
	center, halfExtent := geom.TransformBox(f.metresFromMesh.Mat4(), i.mesh.center, i.mesh.halfExtent)
	return f, edge > vastEdge && f.eye.Sub(center).Len() < halfExtent.Len()+edge
}
