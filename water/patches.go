package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/gpuscene"
)

const (
	// lodDistance is how many of its own sides from the focus a patch must be, or else be split in four.
	// The morph in water/surface_vertex.glsl depends on it.
	lodDistance = 2
	// The horizon is the distance beyond which the mesh is flat and stretched. It is this many times the height of
	// the eye, and at least what the waves ask for.
	horizonHeights = 40
	// horizonMargin is how far patches go, as a multiple of the horizon, so that a ring of vertices lies beyond it.
	horizonMargin = 1.25
	// horizonStretch multiplies the distance of those vertices, as in water/surface_vertex.glsl.
	horizonStretch = 100
	// furthestSheet is the metres from the eye up to which ponds and rivers are sure to be drawn.
	furthestSheet = 20000
)

// patches covers the sea in view with instances of one square grid, larger with distance. They are the leaves of a
// quadtree, as in Strugar's "Continuous Distance-Dependent Level of Detail for Rendering Heightmaps" (CDLOD).
type patches struct {
	cells int // along a patch
	// list has each patch's corner, x and z from the anchor, and then the side of its cells, all in the finest cells,
	// and last the value that the waves gave it.
	list []mgl32.Vec4

	view  *gpuscene.View
	waves waves
	waveExtent
	sheet sheet // that is being visited
	// anchor is the middle of a finest cell near the focus, from which patches are placed; focus is where they are smallest.
	anchor, focus mgl64.Vec3
	horizon       float64 // metres from the focus
}

// indices lists two triangles for each cell of a patch, whose vertices are numbered row by row.
func (p *patches) indices() (indices []uint32) {
	stride := uint32(p.cells + 1)
	for row := range uint32(p.cells) {
		for column := range uint32(p.cells) {
			corner := row*stride + column
			below := corner + stride
			indices = append(indices, corner, below, below+1, corner, below+1, corner+1)
		}
	}
	return indices
}

// finestRange is the metres from the focus within which the cells are the finest.
func (p *patches) finestRange() float64 { return 2 * lodDistance * float64(p.cells) * p.cell }

// gather lists the patches of a camera's mesh that a view sees.
func (p *patches) gather(camera, view *gpuscene.View, source waves, sheets *sheets) {
	const unfaded = 0.4 // the share of the horizon within which the mesh has all its waves
	level := sheets.level
	p.view, p.waves = view, source
	p.waveExtent = source.extent()
	p.list = p.list[:0]
	p.focus = focusOf(camera, level, p.crest)
	p.horizon = max(horizonHeights*math.Abs(p.focus[1]-level), p.displacedRange, crestRange(camera, p.crest))
	p.horizon = max(p.horizon, min(sheets.furthest, furthestSheet)/unfaded)
	// A root patch is as wide as the mesh's radius, so 3×3 of them cover it. Its cells are a power of two of the finest.
	spacing := math.Exp2(math.Ceil(math.Log2(horizonMargin * p.horizon / (float64(p.cells) * p.cell))))
	side := spacing * float64(p.cells)
	// Vertices lie in the middles of the world's grid of finest cells, counted from one near the focus so that floats hold them.
	near := mgl64.Vec2{math.Floor(p.focus[0] / p.cell), math.Floor(p.focus[2] / p.cell)}
	p.anchor = mgl64.Vec3{(near[0] + 0.5) * p.cell, level, (near[1] + 0.5) * p.cell}
	for _, p.sheet = range sheets.list {
		for row := -1.0; row <= 1; row++ {
			for column := -1.0; column <= 1; column++ {
				p.visit(side*column-wrap(near[0], side), side*row-wrap(near[1], side), spacing)
			}
		}
	}
}

// crestRange is the least horizon at which tall waves fade out unseen. They start to at 0.4 of it, where a crest is
// then under a pixel high.
func crestRange(camera *gpuscene.View, crest float64) float64 {
	const perPixel, furthest = 3, 1e4 // in crests
	if camera.IsOrthographic() {
		return 0
	}
	pixelsPerRadian := math.Abs(camera.ClipFromView.At(1, 1)) * float64(camera.Height) / 2
	return crest * min(perPixel*pixelsPerRadian, furthest)
}

// focusOf is the point from which the level of detail is measured: the eye, in perspective, brought nearer to the level
// by the height of a crest. An orthographic view has the same detail at any distance, so its focus lies over the point
// that it looks at, as high as the view is tall.
func focusOf(view *gpuscene.View, level, crest float64) mgl64.Vec3 {
	focus := view.Eye
	if !view.IsOrthographic() {
		focus[1] -= mgl64.Clamp(focus[1]-level, -crest, crest)
		return focus
	}
	const leastPitch = 0.01 // radians; a flatter view meets the water too far away
	forward := view.Forward()
	if math.Abs(forward[1]) > leastPitch {
		focus = focus.Add(forward.Mul((level - focus[1]) / forward[1]))
	}
	viewHeight := 2 / math.Abs(view.ClipFromView.At(1, 1))
	focus[1] = level + viewHeight
	return focus
}

// visit culls, splits or lists one node of the quadtree. Its arguments are those of an entry of the list.
func (p *patches) visit(x, z, spacing float64) {
	half := spacing * float64(p.cells) / 2
	centre := p.anchor.Add(mgl64.Vec3{x + half, 0, z + half}.Mul(p.cell))
	halfExtent := mgl64.Vec3{half * p.cell, 0, half * p.cell}
	offset := centre.Sub(p.focus)
	distance := mgl64.Vec3{max(math.Abs(offset[0])-halfExtent[0], 0), offset[1], max(math.Abs(offset[2])-halfExtent[2], 0)}.Len()
	least, greatest := xz(centre.Sub(halfExtent)), xz(centre.Add(halfExtent))
	if p.sheet.index != openSea && !p.sheet.Area.Overlaps(least, greatest) {
		return
	}
	if offset.Len()+halfExtent.Len() > p.horizon {
		// Some of it is stretched, so its box must hold it both where it is and where it goes.
		far := offset.Mul(horizonStretch / 2)
		centre = centre.Add(mgl64.Vec3{far[0], 0, far[2]})
		halfExtent = halfExtent.Mul(horizonStretch).Add(mgl64.Vec3{math.Abs(far[0]), 0, math.Abs(far[2])})
	}
	centre[1] = p.sheet.Level
	halfExtent = halfExtent.Add(mgl64.Vec3{p.horizontal, p.vertical + p.sheet.Relief, p.horizontal})
	if distance > horizonMargin*p.horizon || !p.view.Sees(centre, halfExtent) {
		return
	}
	if spacing > 1 && distance < lodDistance*2*half*p.cell {
		for quadrant := range 4 {
			p.visit(x+half*float64(quadrant%2), z+half*float64(quadrant/2), spacing/2)
		}
		return
	}
	p.list = append(p.list, mgl32.Vec4{float32(x), float32(z), float32(spacing), p.waves.patchValue(p.sheet.index, least, greatest)})
}
