package gpuscene

import (
	"maps"
	"slices"
	"strconv"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
)

// Geometry holds the vertices of all meshes, one buffer for each attribute, so that a pass reads only
// those it needs. In a storage block, Positions and Normals are `float name[][3]`.
type Geometry struct {
	// UVs has both sets in each element.
	Positions, Normals, Tangents, UVs, Colors graph.Buffer
	// Indices count from a Drawable's BaseVertex.
	Indices graph.Buffer

	skins, morphs graph.Buffer
}

type morphVertex struct{ Position, Normal, Tangent mgl32.Vec3 }

// The bytes of an element of each arena.
const (
	vec3Bytes   = int(unsafe.Sizeof(mgl32.Vec3{}))
	vec4Bytes   = int(unsafe.Sizeof(mgl32.Vec4{}))
	vertexBytes = 2*vec3Bytes + 3*vec4Bytes
	indexBytes  = 4
	skinBytes   = int(unsafe.Sizeof(skinVertex{}))
	morphBytes  = int(unsafe.Sizeof(morphVertex{}))
)

// PositionUses are what a pass needs to draw positions alone.
func (g *Geometry) PositionUses() []graph.Use {
	return []graph.Use{g.Indices.Indices(), g.Positions.Vertices("position")}
}

// Uses are what a pass needs to draw all the attributes of draw/attributes.glsl.
func (g *Geometry) Uses() []graph.Use {
	return append(g.PositionUses(),
		g.Normals.Vertices("normal"), g.Tangents.Vertices("tangent"), g.UVs.Vertices("uvs"), g.Colors.Vertices("color"))
}

// declare adds the buffers. Where they have grown or been packed, the device copies what it has across.
func (ms *meshes) declare(g *graph.Graph) Geometry {
	maps.DeleteFunc(ms.byKey, func(_ meshKey, m *Mesh) bool { return m.users == 0 })
	ms.wereSwapped = false
	storable := ms.device.MaxBufferSize
	ms.vertices.Pack(storable/vec4Bytes, storable/vec3Bytes)
	ms.indices.Pack(storable / indexBytes)
	ms.skins.Pack(storable / skinBytes)
	ms.morphs.Pack(storable / morphBytes)
	geometry := &Geometry{
		Positions: declareBuffer[mgl32.Vec3](g, "geometry.positions", &ms.vertices),
		Normals:   declareBuffer[mgl32.Vec3](g, "geometry.normals", &ms.vertices),
		Tangents:  declareBuffer[mgl32.Vec4](g, "geometry.tangents", &ms.vertices),
		UVs:       declareBuffer[mgl32.Vec4](g, "geometry.uvs", &ms.vertices),
		Colors:    declareBuffer[mgl32.Vec4](g, "geometry.colors", &ms.vertices),
		Indices:   declareBuffer[uint32](g, "geometry.indices", &ms.indices),
		skins:     declareBuffer[skinVertex](g, "geometry.skins", &ms.skins),
		morphs:    declareBuffer[morphVertex](g, "geometry.morphs", &ms.morphs),
	}
	g.Prepare(graph.Once, func(graph.Clock) error {
		for _, arena := range ms.arenas() {
			arena.noteMoved()
		}
		return nil
	})
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		for _, arena := range ms.arenas() {
			arena.NoteFrame()
		}
		return nil
	})
	ms.addUploads(g, geometry)
	return *geometry
}

func declareBuffer[T any](g *graph.Graph, name string, arena *Arena) graph.Buffer {
	buffer := graph.NewBuffer(g, name, graph.BufferDesc[T]{Life: graph.Persistent, Count: arena.Capacity(), Key: strconv.Itoa(arena.Generation())})
	buffer.Inherit(arena.moves(int(unsafe.Sizeof(*new(T))))...)
	g.Keep(buffer) // even if this graph reads none of it, the next may
	return buffer
}

// upload is a mesh's vertices on their way to a range. If that is the mesh's own, the rest of the mesh goes too.
type upload struct {
	mesh     *Mesh
	vertices *Range
}

// addUploads adds a pass to each phase, of which the first to run sends what is pending.
func (ms *meshes) addUploads(g *graph.Graph, to *Geometry) {
	var uses []graph.Use
	for _, buffer := range [...]graph.Buffer{to.Positions, to.Normals, to.Tangents, to.UVs, to.Colors, to.Indices, to.skins, to.morphs} {
		uses = append(uses, buffer.CopyTo())
	}
	for _, when := range [...]graph.Phase{graph.Once, graph.EachTick, graph.EachFrame} {
		g.Add(graph.Pass{
			Name: "geometry/upload", When: when, Uses: uses,
			Skip: func() bool { return len(ms.pending) == 0 && !slices.ContainsFunc(ms.terrains, (*Terrain).hasUnsent) },
			Record: func(c *graph.Context) {
				for _, u := range ms.pending {
					if !u.vertices.isFree && u.vertices.resident == absent {
						u.send(c, to)
					}
				}
				ms.pending = nil
				for _, t := range ms.terrains {
					t.send(c, to)
				}
			},
		})
	}
}

func (u upload) send(c *graph.Context, to *Geometry) {
	m, source := u.mesh, u.mesh.Source
	sendAttribute(c, to.Positions, u.vertices, source.Positions, mgl32.Vec3{})
	sendAttribute(c, to.Normals, u.vertices, source.Normals, mgl32.Vec3{0, 1, 0})
	sendAttribute(c, to.Tangents, u.vertices, source.Tangents, mgl32.Vec4{1, 0, 0, 1})
	sendAttribute(c, to.Colors, u.vertices, source.Colors, mgl32.Vec4{1, 1, 1, 1})
	sendEach(c, to.UVs, u.vertices, func(i int) mgl32.Vec4 {
		first := at(source.UVs[0], i, mgl32.Vec2{})
		second := at(source.UVs[1], i, mgl32.Vec2{})
		return mgl32.Vec4{first[0], first[1], second[0], second[1]}
	})
	if u.vertices != m.vertices {
		return
	}
	sendAttribute(c, to.Indices, m.indices, source.Indices, 0)
	sendEach(c, to.skins, m.skins, func(i int) skinVertex { return skinElement(source, i) })
	sendEach(c, to.morphs, m.morphs, func(i int) morphVertex {
		var none mgl32.Vec3
		target := &source.Targets[i/m.vertices.Count]
		vertex := i % m.vertices.Count
		return morphVertex{at(target.Positions, vertex, none), at(target.Normals, vertex, none), at(target.Tangents, vertex, none)}
	})
}

// uploadAt writes elements of a buffer, from one of them on.
func uploadAt[T any](c *graph.Context, to graph.Buffer, first int, values []T) {
	c.UploadAt(to, first*int(unsafe.Sizeof(values[0])), graph.Bytes(values))
}

// sendAttribute uploads values straight from the mesh, or a default if the mesh lacks them.
func sendAttribute[T any](c *graph.Context, to graph.Buffer, r *Range, values []T, otherwise T) {
	if len(values) != r.Count {
		sendEach(c, to, r, func(int) T { return otherwise })
		return
	}
	uploadAt(c, to, r.Start, values)
	r.resident = r.Start
}

// sendEach makes the elements of a range a piece at a time, so that a large mesh is never copied whole on the host.
func sendEach[T any](c *graph.Context, to graph.Buffer, r *Range, element func(int) T) {
	const mostInPiece = 1 << 14
	piece := make([]T, min(r.Count, mostInPiece))
	for first := 0; first < r.Count; first += len(piece) {
		piece = piece[:min(len(piece), r.Count-first)]
		for i := range piece {
			piece[i] = element(first + i)
		}
		uploadAt(c, to, r.Start+first, piece)
	}
	r.resident = r.Start
}

// at reads an element that a slice may lack.
func at[T any](values []T, i int, otherwise T) T {
	if i < len(values) {
		return values[i]
	}
	return otherwise
}
