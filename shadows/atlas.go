package shadows

import (
	"image"
	"slices"

	"github.com/tarn3d/tarn/internal/gpuscene"
)

// maxAtlasSide bounds the atlas to 256 MiB. Where the maps do not fit, all of them shrink.
const maxAtlasSide = 8192

// rowPadding keeps the rows of a software device's atlas from all falling in the same sets of its cache.
const rowPadding = 16

// block is the side of a map's tiles, given that of a cascade, and how many there are across and down.
func (m *shadowMap) block(cascade int) (side, across, down int) {
	switch {
	case m.light.Type == gpuscene.Sun:
		return cascade, 2, 2 // four cascades
	case m.light.Shadow.Technique == gpuscene.CubeMap:
		return cascade / 4, 3, 2 // a column for each axis, and a row for each way along it
	}
	return cascade / 2, 1, 1
}

// pack gives each map its tiles, and returns the atlas's size. It tries wider and wider atlases, and then halves the
// tiles.
func pack(maps []*shadowMap, cascade, limit int) image.Point {
	limit = min(limit, maxAtlasSide)
	for ; ; cascade /= 2 {
		for width := 2 * cascade; width <= limit; width *= 2 {
			size := shelve(maps, cascade, width)
			if size.Y <= limit {
				return size
			}
		}
	}
}

// shelve lays the blocks out in rows, the tallest first: next-fit decreasing-height shelf packing.
func shelve(maps []*shadowMap, cascade, width int) (size image.Point) {
	height := func(m *shadowMap) int {
		side, _, down := m.block(cascade)
		return side * down
	}
	var at image.Point
	for _, m := range slices.SortedStableFunc(slices.Values(maps), func(a, b *shadowMap) int { return height(b) - height(a) }) {
		side, across, down := m.block(cascade)
		if at.X+side*across > width {
			at = image.Pt(0, size.Y)
		}
		m.tiles = make([]tile, across*down)
		for i := range m.tiles {
			corner := at.Add(image.Pt(i%across, i/across).Mul(side))
			m.tiles[i].area = image.Rect(0, 0, side, side).Add(corner)
		}
		at.X += side * across
		size = image.Pt(max(size.X, at.X), max(size.Y, at.Y+side*down))
	}
	return size
}
