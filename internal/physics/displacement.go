package physics

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Length is the greatest side of the body's bounds along its own axes, in metres. It fails if the body's model is broken.
func (b *Body) Length() (float64, error) {
	h, err := b.Hull()
	if err != nil {
		return 0, err
	}
	return greatestSide(h.Bounds, b.inWorld().Scale), nil
}

func greatestSide(bounds scene.Bounds, scale mgl64.Vec3) float64 {
	size := multiply(bounds.Size(), scale)
	return max(math.Abs(size[0]), math.Abs(size[1]), math.Abs(size[2]))
}

// Displacement visits each wet cell of the body's hull, where the body now is, in water of some level with the waves of
// its Floater's Heights. The body needs no mass. One that lies in a dry hull has no wet cells.
//
// visit gets the centre of the cell's wet part in the world, the whole cell's half extent along the world's axes, and
// the wet cubic metres. Displacement allocates nothing once the body has a floater. It fails if the model is broken.
func (b *Body) Displacement(level float64, visit func(centre, halfExtent mgl64.Vec3, volume float64)) error {
	h, err := b.Hull()
	if err != nil {
		return err
	}
	f := b.Floater()
	var r rigid
	f.shape(&r, b.inWorld(), h)
	if r.volume() == 0 || f.isAboard && b.IsDynamic() {
		return nil
	}
	// Each of these gives the metres along one of the world's axes, for a unit along each of the hull's.
	alongX := multiply(r.worldFromBody.Row(0), r.scale)
	alongY := multiply(r.worldFromBody.Row(1), r.scale)
	alongZ := multiply(r.worldFromBody.Row(2), r.scale)
	columnsPerMetre := ProbesAcross / (2 * r.halfExtent[0])
	rowsPerMetre := ProbesAcross / (2 * r.halfExtent[2])
	volumeScale := r.volumeScale()

	// Heights are relative to the body's position, and a cell counts as an upright prism, as in immerse.
	level -= r.Position[1]
	_, crest := f.heightRange()
	dryAbove := level + crest + r.hull.MaxHalfAlong(alongY.Elem())
	for i := range r.hull.Cells {
		cell := &r.hull.Cells[i]
		y := alongY.Dot(cell.Centre)
		if y > dryAbove {
			continue
		}
		x, z := alongX.Dot(cell.Centre), alongZ.Dot(cell.Centre)
		column := middleProbe + (x-r.boxCentre[0])*columnsPerMetre
		row := middleProbe + (z-r.boxCentre[2])*rowsPerMetre
		halfHeight := cell.HalfAlong(alongY.Elem())
		bottom := y - halfHeight
		draught := min(level+f.heightAt(column, row)-bottom, 2*halfHeight)
		if !(draught > 0) {
			continue
		}
		centre := r.Position.Add(mgl64.Vec3{x, bottom + draught/2, z})
		halfExtent := mgl64.Vec3{cell.HalfAlong(alongX.Elem()), halfHeight, cell.HalfAlong(alongZ.Elem())}
		visit(centre, halfExtent, cell.Volume*volumeScale*draught/(2*halfHeight))
	}
	return nil
}
