package water

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/draw"
)

const (
	// nearPatches is how many of its own sides from the focus a patch must be, or else be split in four.
	// The morph in water/surface.vert depends on it.
	nearPatches = 2
	// horizonHeights is how far the mesh reaches, in heights of the eye, before it is stretched.
	horizonHeights = 40
	stretch        = 100 // as in water/surface.vert
)

// patches covers the sea in view with squares of one mesh, larger with distance.
type patches struct {
	cells int // along a patch
	list  []mgl32.Vec4

	view         *draw.View
	texel, level float64
	// anchor is a vertex of the largest patches; focus is where they are smallest.
	anchor, focus mgl64.Vec3
	horizon       float64
}

func (p *patches) indices() (indices []uint32) {
	row := uint32(p.cells + 1)
	for cell := range uint32(p.cells * p.cells) {
		i := cell + cell/uint32(p.cells)
		indices = append(indices, i, i+row, i+row+1, i, i+row+1, i+1)
	}
	return indices
}

// finest is the distance within which there is a vertex for each texel.
func (p *patches) finest() float64 { return 2 * nearPatches * float64(p.cells) * p.texel }

func (p *patches) gather(view *draw.View, texel, level float64) {
	p.view, p.texel, p.level, p.focus, p.list = view, texel, level, view.Eye, p.list[:0]
	if forward := view.Forward(); view.IsOrthographic() {
		if math.Abs(forward[1]) > 0.01 {
			p.focus = p.focus.Add(forward.Mul((level - p.focus[1]) / forward[1]))
		}
		p.focus[1] = level + 2/math.Abs(view.ClipFromView[5])
	}
	p.horizon = max(horizonHeights*math.Abs(p.focus[1]-level), 800*texel)
	spacing := math.Exp2(math.Ceil(math.Log2(1.25 * p.horizon / (float64(p.cells) * texel))))
	side := spacing * float64(p.cells)
	// Vertices lie in the middles of texels, counted from one near the focus so that floats hold them.
	near := mgl64.Vec2{math.Floor(p.focus[0] / texel), math.Floor(p.focus[2] / texel)}
	p.anchor = mgl64.Vec3{(near[0] + 0.5) * texel, level, (near[1] + 0.5) * texel}
	for i := range 9 {
		p.visit(side*float64(i%3-1)-wrap(near[0], side), side*float64(i/3-1)-wrap(near[1], side), spacing)
	}
}

func (p *patches) visit(x, z, spacing float64) {
	half := spacing * float64(p.cells) / 2
	middle := p.anchor.Add(mgl64.Vec3{x + half, 0, z + half}.Mul(p.texel))
	reach, offset := mgl64.Vec3{half * p.texel, 0, half * p.texel}, middle.Sub(p.focus)
	nearest := mgl64.Vec3{max(math.Abs(offset[0])-reach[0], 0), offset[1], max(math.Abs(offset[2])-reach[2], 0)}.Len()
	if offset.Len()+reach.Len() > p.horizon { // some of it is stretched
		far := offset.Mul(stretch / 2)
		middle, reach = middle.Add(mgl64.Vec3{far[0], 0, far[2]}), reach.Mul(stretch).Add(mgl64.Vec3{math.Abs(far[0]), 0, math.Abs(far[2])})
	}
	reach[1] = 16 * p.texel // room for waves
	switch {
	case nearest > 1.25*p.horizon || !p.view.Sees(middle, reach):
	case spacing > 1 && nearest < nearPatches*2*half*p.texel:
		for i := range 4 {
			p.visit(x+half*float64(i%2), z+half*float64(i/2), spacing/2)
		}
	default:
		p.list = append(p.list, mgl32.Vec4{float32(x), float32(z), float32(spacing)})
	}
}
