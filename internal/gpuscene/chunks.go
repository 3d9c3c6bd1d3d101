package gpuscene

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/terrain"
	"github.com/tarn3d/tarn/scene"
)

// chunks is the part of a Terrain that views draw. Each chunk has a slot of vertices, which the host fills when the
// chunk is first chosen.
type chunks struct {
	grid     *Mesh
	vertices *Range // of all the slots
	// chosen lists the chunks of this frame, and unsent indexes those that the device lacks.
	chosen []placedChunk
	unsent []int
	// slotOf has the chunks that the device has.
	slotOf map[terrain.Chunk]int
	// viewpoint and clipFromWorld are what they were chosen for.
	viewpoint     terrain.Viewpoint
	clipFromWorld mgl64.Mat4
	// revision changes with the choice.
	revision uint64

	wanted  []terrain.Chunk
	isKept  []bool // by slot
	scratch scene.Mesh
	uvs     []mgl32.Vec4
}

type placedChunk struct {
	terrain.Chunk
	box
	slot int
}

func (cs *chunks) reserve(arena *Arena, slots int) {
	cs.vertices = arena.Allocate(slots * terrain.ChunkVertices)
	cs.slotOf = make(map[terrain.Chunk]int, slots)
	cs.isKept = make([]bool, slots)
}

// forget has the next frame choose and send all the chunks again.
func (cs *chunks) forget() {
	clear(cs.slotOf)
	cs.viewpoint = terrain.Viewpoint{}
}

// ChooseChunks gives the terrains the detail that suits the camera. Its shadow maps and mirrors draw that too, so a terrain
// casts the shadow of the very surface that receives it.
func (s *Scene) ChooseChunks(camera *View, detail terrain.Detail) {
	for _, t := range s.meshes.terrains {
		viewpoint := terrain.Viewpoint{
			WorldFromModel: t.item.WorldFromMesh, Eye: camera.Eye, IsOrthographic: camera.IsOrthographic(), Detail: detail,
			PixelsPerMetre: math.Abs(camera.ClipFromView[5]) * float64(camera.Height) / 2,
		}
		if t.item.Hidden || viewpoint == t.viewpoint && camera.ClipFromWorld == t.clipFromWorld {
			continue
		}
		t.viewpoint, t.clipFromWorld = viewpoint, camera.ClipFromWorld
		t.wanted = t.tree.Choose(t.wanted[:0], viewpoint, camera)
		t.assignSlots()
		if len(t.unsent) > 0 {
			t.revision = s.nextRevision()
		}
	}
}

// assignSlots makes the wanted chunks the chosen ones. Those that the device has keep their slots.
func (t *Terrain) assignSlots() {
	clear(t.isKept)
	t.chosen, t.unsent = t.chosen[:0], t.unsent[:0]
	for i, chunk := range t.wanted {
		slot, isSent := t.slotOf[chunk]
		if isSent {
			t.isKept[slot] = true
		} else {
			t.unsent = append(t.unsent, i)
		}
		center, halfExtent := t.tree.Box(chunk.Block, &t.item.WorldFromMesh)
		t.chosen = append(t.chosen, placedChunk{chunk, box{center, halfExtent}, slot})
	}
	for chunk, slot := range t.slotOf {
		if !t.isKept[slot] {
			delete(t.slotOf, chunk)
		}
	}
	for _, i := range t.unsent {
		t.chosen[i].slot = slices.Index(t.isKept, false)
		t.isKept[t.chosen[i].slot] = true
	}
}

func (t *Terrain) hasUnsent() bool { return len(t.unsent) > 0 }

// AddChunkUpload adds a pass that sends the chunks which were chosen in the middle of a frame.
func (s *Scene) AddChunkUpload(g *graph.Graph) {
	to := &s.Geometry
	g.Add(graph.Pass{
		Name: "lit/terrain",
		Uses: []graph.Use{to.Positions.CopyTo(), to.Normals.CopyTo(), to.Tangents.CopyTo(), to.UVs.CopyTo(), to.Colors.CopyTo()},
		Skip: func() bool { return !slices.ContainsFunc(s.meshes.terrains, (*Terrain).hasUnsent) },
		Record: func(c *graph.Context) {
			for _, t := range s.meshes.terrains {
				t.send(c, to)
			}
		},
	})
}

// white is the colours of a chunk's vertices.
var white = slices.Repeat([]mgl32.Vec4{{1, 1, 1, 1}}, terrain.ChunkVertices)

// send uploads the chunks that the device lacks.
func (t *Terrain) send(c *graph.Context, to *Geometry) {
	for _, i := range t.unsent {
		chunk := &t.chosen[i]
		chunk.Fill(&t.scratch, t.Field())
		t.uvs = t.uvs[:0]
		for _, uv := range t.scratch.UVs[0] {
			t.uvs = append(t.uvs, uv.Vec4(0, 0))
		}
		first := t.baseVertex(chunk)
		uploadAt(c, to.Positions, first, t.scratch.Positions)
		uploadAt(c, to.Normals, first, t.scratch.Normals)
		uploadAt(c, to.Tangents, first, t.scratch.Tangents)
		uploadAt(c, to.UVs, first, t.uvs)
		uploadAt(c, to.Colors, first, white)
		t.slotOf[chunk.Chunk] = chunk.slot
		t.vertices.resident = t.vertices.Start
	}
	t.unsent = t.unsent[:0]
}

func (cs *chunks) baseVertex(chunk *placedChunk) int {
	return cs.vertices.Start + chunk.slot*terrain.ChunkVertices
}

// drawChunks replaces the batch of each terrain by one for each of its chunks: those in view, unless all are wanted.
func (l *List) drawChunks(s *Scene, view *View, wantsAll bool) {
	if len(s.meshes.terrains) == 0 {
		return
	}
	l.wholeBatches, l.Batches = l.Batches, l.wholeBatches[:0]
	for _, batch := range l.wholeBatches {
		t := batch.Mesh.terrain
		if t == nil {
			l.Batches = append(l.Batches, batch)
			continue
		}
		batch.Draw.First, batch.Draw.Count = t.grid.indices.Start, t.grid.indices.Count
		for _, ranked := range l.rankChunks(t, view, wantsAll) {
			batch.Draw.BaseVertex = t.baseVertex(&t.chosen[ranked.order])
			l.Batches = append(l.Batches, batch)
		}
	}
}

// rankChunks sorts a terrain's chunks by their distance, the nearest first unless they blend. A result's order
// indexes the chosen ones.
func (l *List) rankChunks(t *Terrain, view *View, wantsAll bool) []rankedEntry {
	l.ranked = l.ranked[:0]
	margin := t.item.displacementMargin()
	for i := range t.chosen {
		b := &t.chosen[i].box
		if wantsAll || t.item.Material.isUnbounded() || view.Sees(b.center, b.halfExtent.Add(margin)) {
			l.ranked = append(l.ranked, rankedEntry{distance: float32(b.center.Sub(view.Eye).Len()), order: i})
		}
	}
	slices.SortFunc(l.ranked, func(a, b rankedEntry) int { return cmp.Or(cmp.Compare(a.distance, b.distance), a.order-b.order) })
	if l.order == FarToNear {
		slices.Reverse(l.ranked)
	}
	return l.ranked
}
