package gpuscene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

const (
	// tableWidth is the vectors in a row of a table's image, as in draw/table.glsl.
	tableWidth = 1 << 11
	// pageSize is how many vectors are uploaded together when one of them changes.
	pageSize = 64
)

// table is an array of vec4 that the host edits, and the device has a copy of. Frames upload the pages that changed.
// Integers in it are floats, which are exact up to 2²⁴.
type table struct {
	vectors []mgl32.Vec4
	dirty   []bool // by page
	isDirty bool
	// capacity is the size of the copy in the present graph, and loaded that of the one which the device has.
	capacity, loaded int
}

// resize keeps the vectors that remain. New ones are undefined until they are edited.
func (t *table) resize(count int) {
	t.vectors = slices.Grow(t.vectors, max(count-len(t.vectors), 0))[:count]
	for len(t.dirty)*pageSize < count {
		t.dirty = append(t.dirty, false)
	}
}

// edit returns some vectors to write to.
func (t *table) edit(first, count int) []mgl32.Vec4 {
	for page := first / pageSize; page*pageSize < first+count; page++ {
		t.dirty[page] = true
	}
	t.isDirty = true
	return t.vectors[first : first+count]
}

// update is edit for vectors that may be as they were.
func (t *table) update(first int, vectors []mgl32.Vec4) {
	if !slices.Equal(t.vectors[first:first+len(vectors)], vectors) {
		copy(t.edit(first, len(vectors)), vectors)
	}
}

func (t *table) isOutgrown() bool { return len(t.vectors) > t.capacity }

// fit sizes the device's copy, in whole rows and with room for half as much again, unless it is about right.
func (t *table) fit() {
	const leastRows = 4
	wanted := max((len(t.vectors)*3/2+tableWidth-1)/tableWidth, leastRows) * tableWidth
	if t.isOutgrown() || t.capacity == 0 || 2*wanted < t.capacity {
		t.capacity, t.vectors = wanted, slices.Clone(t.vectors)
	}
}

// declareImage makes the copy an image for draw/table.glsl, which software drivers read faster than a buffer.
func (t *table) declareImage(g *graph.Graph, name, pass string) graph.Image {
	t.fit()
	image := graph.NewImage(g, name, graph.ImageDesc{Life: graph.Persistent, Format: vk.RGBA32F, Width: tableWidth, Height: t.capacity / tableWidth})
	t.addUpload(g, pass, image, image.CopyTo())
	return image
}

func (t *table) declareBuffer(g *graph.Graph, name, pass string) graph.Buffer {
	t.fit()
	buffer := graph.NewBuffer(g, name, graph.BufferDesc[mgl32.Vec4]{Life: graph.Persistent, Count: t.capacity})
	t.addUpload(g, pass, buffer, buffer.CopyTo())
	return buffer
}

func (t *table) addUpload(g *graph.Graph, pass string, target graph.Resource, use graph.Use) {
	g.Keep(target) // even if this graph reads none of it, the next may
	g.Prepare(graph.Once, func(graph.Clock) error {
		if t.loaded != t.capacity { // the copy is a new one
			t.loaded = t.capacity
			t.edit(0, len(t.vectors))
		}
		return nil
	})
	g.Add(graph.Pass{
		Name: pass, Uses: []graph.Use{use},
		Skip:   func() bool { return !t.isDirty },
		Record: func(c *graph.Context) { t.upload(c, target) },
	})
}

// upload sends each run of dirty pages.
func (t *table) upload(c *graph.Context, target graph.Resource) {
	for page := 0; page*pageSize < len(t.vectors); page++ {
		first := page
		for page < len(t.dirty) && t.dirty[page] {
			page++
		}
		if page > first {
			run := t.vectors[first*pageSize : min(page*pageSize, len(t.vectors))]
			c.UploadAt(target, first*pageSize*vec4Bytes, graph.Bytes(run))
		}
	}
	clear(t.dirty)
	t.isDirty = false
}

// slots numbers the records of a table. It hands out the lowest free number, so that the table can shrink.
type slots struct {
	isTaken []bool
	// lowest is at or below the first free number.
	lowest int
}

func (s *slots) take() int {
	for s.lowest < len(s.isTaken) && s.isTaken[s.lowest] {
		s.lowest++
	}
	if s.lowest == len(s.isTaken) {
		s.isTaken = append(s.isTaken, false)
	}
	s.isTaken[s.lowest] = true
	return s.lowest
}

func (s *slots) free(slot int) {
	s.isTaken[slot] = false
	for len(s.isTaken) > 0 && !s.isTaken[len(s.isTaken)-1] {
		s.isTaken = s.isTaken[:len(s.isTaken)-1]
	}
	s.lowest = min(s.lowest, slot, len(s.isTaken))
}

// count is one more than the highest number that is taken.
func (s *slots) count() int { return len(s.isTaken) }
