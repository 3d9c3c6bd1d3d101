package draw

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Geometry holds the vertices of all meshes, one buffer for each attribute, so that a pass reads only
// those it needs. In a storage block, Positions and Normals are `float name[][3]`.
type Geometry struct {
	Positions, Normals, Tangents, UVs, Colors graph.Buffer
	// Indices count from an item's BaseVertex.
	Indices graph.Buffer

	skins, morphs graph.Buffer
}

// Mesh is where a mesh lies in the Geometry.
type Mesh struct {
	Source                 *scene.Mesh
	Bounds                 scene.Bounds
	FirstIndex, BaseVertex int
	// Closed says that it is the outside of a solid.
	Closed bool

	made                  counts  // of the scene's mesh, when this was made from it
	longestEdge           float64 // likewise
	firstSkin, firstMorph int
	joints                []uint16     // those that weigh on some vertex
	morphReach            []mgl64.Vec3 // the furthest that each target moves a vertex
}

type meshKey struct {
	source     *scene.Mesh
	waveLength float64
	focus      *focus
}

// layout assigns meshes and deformed items their places. Meshes that fall out of use keep theirs until
// the next graph, so that objects can come and go without one.
type layout struct {
	meshes map[meshKey]*Mesh
	stale  bool
}

// seat finds the items' meshes, and notes whether any still needs a place.
func (l *layout) seat(items []*Item, device vk.Info) error {
	if l.meshes == nil {
		l.meshes = map[meshKey]*Mesh{}
	}
	needs := needs{counted: map[*Mesh]bool{}}
	for _, item := range items {
		key := item.meshKey()
		if item.Mesh = l.meshes[key]; item.Mesh == nil || item.Mesh.made != countsOf(key.source) {
			item.Mesh = newMesh(key)
			l.meshes[key], l.stale = item.Mesh, true
		}
		if err := needs.add(item, device); err != nil {
			l.stale = true // the next graph drops the meshes that were added
			return fmt.Errorf("object %q: %w", item.body.object.Name, err)
		}
		if !item.Deformed {
			item.BaseVertex = item.Mesh.BaseVertex
			item.longestEdge = item.Mesh.longestEdge * float64(mgl32.ExtractMaxScale(item.body.pose.ModelFromNode[item.node]))
		}
		l.stale = l.stale || item.Deformed && !item.seated
	}
	return nil
}

func newMesh(key meshKey) *Mesh {
	source := key.divided()
	m := &Mesh{
		Source: source, Bounds: source.Bounds(), Closed: isClosed(source),
		made: countsOf(key.source), longestEdge: longestEdge(key.source),
	}
	if key.focus != nil {
		key.focus.measureSlack(source)
	}
	for vertex, joints := range source.Joints {
		for i, joint := range joints {
			if at, found := slices.BinarySearch(m.joints, joint); !found && (source.Weights[vertex][i] != 0 || i == 0) {
				m.joints = slices.Insert(m.joints, at, joint)
			}
		}
	}
	for _, target := range source.Targets {
		var reach mgl64.Vec3
		for _, move := range target.Positions {
			for axis := range reach {
				reach[axis] = max(reach[axis], math.Abs(float64(move[axis])))
			}
		}
		m.morphReach = append(m.morphReach, reach)
	}
	return m
}

type skinVertex struct {
	Joints  [4]uint32
	Weights mgl32.Vec4
}

type morphVertex struct{ Position, Normal, Tangent mgl32.Vec3 }

// streams is the Geometry while it is gathered on the host.
type streams struct {
	positions, normals    []mgl32.Vec3
	tangents, uvs, colors []mgl32.Vec4
	indices               []uint32
	skins                 []skinVertex
	morphs                []morphVertex
}

// newStreams has room for the items' vertices, as growing would take several times as much.
func newStreams(items []*Item) *streams {
	needs := needs{counted: map[*Mesh]bool{}}
	for _, item := range items {
		needs.count(item)
	}
	n := needs.vertices
	return &streams{
		positions: make([]mgl32.Vec3, 0, n), normals: make([]mgl32.Vec3, 0, n),
		tangents: make([]mgl32.Vec4, 0, n), uvs: make([]mgl32.Vec4, 0, n), colors: make([]mgl32.Vec4, 0, n),
	}
}

func (l *layout) declare(g *graph.Graph, items []*Item) Geometry {
	s := newStreams(items)
	l.meshes, l.stale = map[meshKey]*Mesh{}, false
	for _, item := range items {
		if key := item.meshKey(); l.meshes[key] == nil {
			l.meshes[key] = item.Mesh
			s.addMesh(item.Mesh)
		}
		if item.BaseVertex, item.seated = item.Mesh.BaseVertex, true; item.Deformed {
			item.BaseVertex = s.addVertices(item.Mesh.Source)
		}
	}
	return Geometry{
		Positions: constant(g, "geometry.positions", s.positions),
		Normals:   constant(g, "geometry.normals", s.normals),
		Tangents:  constant(g, "geometry.tangents", s.tangents),
		UVs:       constant(g, "geometry.uvs", s.uvs),
		Colors:    constant(g, "geometry.colors", s.colors),
		Indices:   constant(g, "geometry.indices", s.indices),
		skins:     constant(g, "geometry.skins", s.skins),
		morphs:    constant(g, "geometry.morphs", s.morphs),
	}
}

func constant[T any](g *graph.Graph, name string, data []T) graph.Buffer {
	if len(data) == 0 {
		data = make([]T, 1)
	}
	return graph.NewBuffer(g, name, graph.BufferDesc[T]{Data: data})
}

func (s *streams) addMesh(m *Mesh) {
	source := m.Source
	m.FirstIndex, m.firstSkin, m.firstMorph = len(s.indices), len(s.skins), len(s.morphs)
	m.BaseVertex = s.addVertices(source)
	s.indices = append(s.indices, source.Indices...)
	for i, j := range source.Joints {
		s.skins = append(s.skins, skinVertex{[4]uint32{uint32(j[0]), uint32(j[1]), uint32(j[2]), uint32(j[3])}, source.Weights[i]})
	}
	for _, t := range source.Targets {
		var none mgl32.Vec3
		for i := range source.Positions {
			s.morphs = append(s.morphs, morphVertex{at(t.Positions, i, none), at(t.Normals, i, none), at(t.Tangents, i, none)})
		}
	}
}

func (s *streams) addVertices(m *scene.Mesh) (base int) {
	base = len(s.positions)
	s.positions = append(s.positions, m.Positions...)
	for i := range m.Positions {
		first, second := at(m.UVs[0], i, mgl32.Vec2{}), at(m.UVs[1], i, mgl32.Vec2{})
		s.uvs = append(s.uvs, mgl32.Vec4{first[0], first[1], second[0], second[1]})
		s.normals = append(s.normals, at(m.Normals, i, mgl32.Vec3{0, 1, 0}))
		s.tangents = append(s.tangents, at(m.Tangents, i, mgl32.Vec4{1, 0, 0, 1}))
		s.colors = append(s.colors, at(m.Colors, i, mgl32.Vec4{1, 1, 1, 1}))
	}
	return base
}

// at reads an attribute that a mesh may lack.
func at[T any](values []T, i int, otherwise T) T {
	if i < len(values) {
		return values[i]
	}
	return otherwise
}

// PositionUses are what a pass needs to draw Lists with draw/depth.vert.
func (g *Geometry) PositionUses() []graph.Use {
	return []graph.Use{g.Indices.Indices(), g.Positions.Vertices("position")}
}

// Uses are what a pass needs to draw Lists with draw/mesh.vert.
func (g *Geometry) Uses() []graph.Use {
	return append(g.PositionUses(),
		g.Normals.Vertices("normal"), g.Tangents.Vertices("tangent"), g.UVs.Vertices("uvs"), g.Colors.Vertices("color"))
}
