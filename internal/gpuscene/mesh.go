package gpuscene

import (
	"fmt"
	"hash/maphash"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// maxDivided is the most triangles that a scene's waves may add to its meshes.
const maxDivided = 1 << 20

// Mesh is a scene.Mesh in the Geometry.
type Mesh struct {
	// Source is the program's mesh, or a finer one that was made from it.
	Source *scene.Mesh
	Bounds scene.Bounds
	// Closed says that it is the outside of a solid.
	Closed bool

	center, halfExtent               mgl64.Vec3 // of the Bounds
	vertices, indices, skins, morphs *Range
	users                            int
	terrain                          *Terrain

	key meshKey
	// made, digest and longestEdge are of the program's mesh, when this was made from it.
	made         counts
	digest       uint64
	longestEdge  float64
	joints       []uint16     // those that weigh on some vertex
	morphExtents []mgl64.Vec3 // the furthest that each target moves a vertex
}

// meshKey is a program's mesh, and the reason to divide it, if any.
type meshKey struct {
	source     *scene.Mesh
	waveLength float64
	focus      *focus
}

type counts struct{ vertices, indices, joints, targets int }

func countsOf(m *scene.Mesh) counts {
	return counts{len(m.Positions), len(m.Indices), len(m.Joints) + len(m.MoreJoints), len(m.Targets)}
}

var digestSeed = maphash.MakeSeed()

// digestOf hashes all of a mesh that goes to the device.
func digestOf(m *scene.Mesh) (digest uint64) {
	attributes := [][]byte{
		{byte(m.Topology)}, graph.Bytes(m.Indices), graph.Bytes(m.Positions), graph.Bytes(m.Normals), graph.Bytes(m.Tangents),
		graph.Bytes(m.UVs[0]), graph.Bytes(m.UVs[1]), graph.Bytes(m.Colors), graph.Bytes(m.Joints), graph.Bytes(m.Weights),
		graph.Bytes(m.MoreJoints), graph.Bytes(m.MoreWeights),
	}
	for _, target := range m.Targets {
		attributes = append(attributes, graph.Bytes(target.Positions), graph.Bytes(target.Normals), graph.Bytes(target.Tangents))
	}
	for _, data := range attributes {
		digest = mix(digest, maphash.Bytes(digestSeed, data))
	}
	return digest
}

// isOutdated reports whether the program has changed its mesh. It reads the whole mesh only if no item has it, as the
// program may change none that is in use.
func (m *Mesh) isOutdated() bool {
	return m.made != countsOf(m.key.source) || m.users == 0 && m.digest != digestOf(m.key.source)
}

// FirstIndex is where the mesh's indices lie in the Geometry.
func (m *Mesh) FirstIndex() int { return m.indices.Start }

// IsUsed reports whether any item has the mesh.
func (m *Mesh) IsUsed() bool { return m.users > 0 }

func (m *Mesh) setBounds(bounds scene.Bounds) {
	m.Bounds, m.center, m.halfExtent = bounds, bounds.Center(), bounds.Size().Mul(0.5)
}

func measureMesh(key meshKey) *Mesh {
	source := key.divided()
	m := &Mesh{
		Source: source, Closed: isClosed(source), joints: weightedJoints(source),
		key: key, made: countsOf(key.source), digest: digestOf(key.source), longestEdge: longestEdge(key.source),
	}
	m.setBounds(source.Bounds())
	if key.focus != nil {
		key.focus.measureSlack(source)
	}
	for _, target := range source.Targets {
		var extent mgl64.Vec3
		for _, move := range target.Positions {
			for axis := range extent {
				extent[axis] = max(extent[axis], math.Abs(float64(move[axis])))
			}
		}
		m.morphExtents = append(m.morphExtents, extent)
	}
	return m
}

// addedTriangles is how many a wave has added to the program's mesh.
func (m *Mesh) addedTriangles() int {
	if m.key.focus != nil {
		return 0
	}
	return (m.indices.Count - m.made.indices) / 3
}

// meshes gives each mesh, and each item that deforms, its place in the Geometry. A mesh that falls out of use keeps
// its place until the next graph, in case it is wanted again.
type meshes struct {
	device                           vk.Info
	byKey                            map[meshKey]*Mesh
	vertices, indices, skins, morphs Arena
	pending                          []upload
	terrains                         []*Terrain
	// deformed counts the items with vertices of their own, and divided the triangles that waves have added.
	deformed, divided int
	// wereSwapped says that an item has another mesh than when the graph was made.
	wereSwapped bool
}

func newMeshes(device vk.Info) meshes {
	return meshes{
		device: device, byKey: map[meshKey]*Mesh{},
		vertices: Arena{ElementBytes: vertexBytes, Headroom: 1 << 14},
		indices:  Arena{ElementBytes: indexBytes, Headroom: 1 << 16},
		skins:    Arena{ElementBytes: skinBytes, Headroom: 1 << 12},
		morphs:   Arena{ElementBytes: morphBytes, Headroom: 1 << 10},
	}
}

func (ms *meshes) arenas() [4]*Arena {
	return [...]*Arena{&ms.vertices, &ms.indices, &ms.skins, &ms.morphs}
}

func (m *Mesh) ranges() [4]*Range { return [...]*Range{m.vertices, m.indices, m.skins, m.morphs} }

func (ms *meshes) acquire(key meshKey, changes *Changes) (*Mesh, error) {
	m := ms.byKey[key]
	switch {
	case m == nil || m.isOutdated():
		if err := key.source.Check(); err != nil { // its model may have passed long ago
			return nil, err
		}
		m = measureMesh(key)
		c := countsOf(m.Source)
		m.vertices = ms.vertices.Allocate(c.vertices)
		m.indices = ms.indices.Allocate(c.indices)
		m.skins = ms.skins.Allocate(c.joints)
		m.morphs = ms.morphs.Allocate(c.targets * c.vertices)
		ms.byKey[key] = m
	case m.users == 0:
		for i, arena := range ms.arenas() {
			arena.Revive(m.ranges()[i])
		}
	}
	if m.users == 0 {
		changes.Meshes = true
		ms.divided += m.addedTriangles()
		ms.pending = append(ms.pending, upload{m, m.vertices})
	}
	m.users++
	return m, nil
}

func (ms *meshes) release(m *Mesh) {
	m.users--
	if m.users > 0 {
		return
	}
	ms.divided -= m.addedTriangles()
	for i, arena := range ms.arenas() {
		arena.Free(m.ranges()[i])
	}
}

// copyVertices gives an item that deforms vertices of its own, which start as the mesh's.
func (ms *meshes) copyVertices(m *Mesh) *Range {
	vertices := ms.vertices.Allocate(m.vertices.Count)
	ms.pending = append(ms.pending, upload{m, vertices})
	ms.deformed++
	return vertices
}

func (ms *meshes) freeVertices(vertices *Range) {
	ms.vertices.Free(vertices)
	ms.deformed--
}

func (ms *meshes) isOutgrown() bool {
	arenas := ms.arenas()
	return ms.wereSwapped || slices.ContainsFunc(arenas[:], (*Arena).IsOutgrown)
}

// checkBudget reports whether the item that was added last is one too many, before any memory is taken for it.
func (ms *meshes) checkBudget() error {
	const copies = "each skinned, morphed or waved object has a copy of its own"
	bytes := 0
	for _, arena := range ms.arenas() {
		bytes += arena.Live() * arena.ElementBytes
	}
	memory := ms.device.TotalMemory()
	vertices := ms.vertices.Live()
	mostStored := ms.device.MaxBufferSize / vec4Bytes
	switch {
	case ms.divided > maxDivided:
		return fmt.Errorf("with it the waves add more than the limit of %d triangles; make them longer", maxDivided)
	case memory > 0 && bytes > memory:
		return fmt.Errorf("%w: with it the meshes need more than the device's %d MiB; %s", vk.ErrOutOfMemory, memory>>20, copies)
	case mostStored > 0 && ms.deformed > 0 && vertices > mostStored:
		return fmt.Errorf("with it there are %d vertices, which is %w, whose limit is %d; %s", vertices, vk.ErrUnsupported, mostStored, copies)
	}
	return nil
}
