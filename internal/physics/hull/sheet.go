package hull

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// patch is the part of a model's surface that lies in one cell.
type patch struct {
	centre     mgl64.Vec3
	covariance mgl64.Mat3
	// projected is its area as seen along each axis. For a flat patch, the length of that is its area.
	projected mgl64.Vec3
}

// patchesOf gathers the points at which the scans' rays meet a model.
func patchesOf(scans [3]scan, bounds scene.Bounds) (patches []patch) {
	type sums struct {
		count             float64
		points, projected mgl64.Vec3
		products          mgl64.Mat3
	}
	var parts [cells * cells * cells]sums
	size := bounds.Size()
	for _, s := range scans {
		rayArea := size[s.across] * size[s.down] / (samples * samples)
		s.eachHit(func(share mgl64.Vec3) {
			index := 0
			for _, x := range share {
				index = index*cells + min(max(int(x*cells), 0), cells-1)
			}
			part := &parts[index]
			point := mgl64.Diag3(size).Mul3x1(share)
			part.count++
			part.projected[s.axis] += rayArea
			part.points = part.points.Add(point)
			part.products = part.products.Add(point.OuterProd3(point))
		})
	}
	for i := range parts {
		part := &parts[i]
		if part.count > 0 {
			mean := part.points.Mul(1 / part.count)
			covariance := part.products.Mul(1 / part.count).Sub(mean.OuterProd3(mean))
			patches = append(patches, patch{bounds.Min.Add(mean), covariance, part.projected})
		}
	}
	return patches
}

// area is that of the patch once scaled. Like a normal, an area vector transforms by the matrix of cofactors.
func (p *patch) area(scale mgl64.Vec3) float64 {
	cofactors := mgl64.Vec3{scale[1] * scale[2], scale[2] * scale[0], scale[0] * scale[1]}
	return mgl64.Diag3(cofactors).Mul3x1(p.projected).Len()
}

// Area is that of the model's outermost surfaces, when it is scaled.
func (h *Hull) Area(scale mgl64.Vec3) (area float64) {
	for i := range h.patches {
		area += h.patches[i].area(scale)
	}
	return area
}

// Sheet returns the hull of the scaled model's surface with a thickness. The model must have an area.
func (h *Hull) Sheet(scale mgl64.Vec3, thickness float64) *Hull {
	stretch := mgl64.Diag3(scale)
	sheet := new(Hull)
	var volume float64
	var moment mgl64.Vec3
	var products mgl64.Mat3
	for i := range h.patches {
		p := &h.patches[i]
		centre := stretch.Mul3x1(p.centre)
		part := p.area(scale) * thickness
		// A slab's variance is a twelfth of its thickness squared. Adding that in every direction needs no normal.
		covariance := stretch.Mul3(p.covariance).Mul3(stretch).Add(mgl64.Ident3().Mul(thickness * thickness / 12))
		sheet.addCell(cellOf(centre, covariance, part))
		volume += part
		moment = moment.Add(centre.Mul(part))
		products = products.Add(covariance.Add(centre.OuterProd3(centre)).Mul(part))
	}
	centre := moment.Mul(1 / volume)
	sheet.Whole = cellOf(centre, products.Mul(1/volume).Sub(centre.OuterProd3(centre)), volume)

	middle, size := stretch.Mul3x1(h.Bounds.Center()), stretch.Mul3x1(h.Bounds.Size())
	for axis := range size {
		half := (math.Abs(size[axis]) + thickness) / 2
		sheet.Bounds.Min[axis], sheet.Bounds.Max[axis] = middle[axis]-half, middle[axis]+half
	}
	return sheet
}

func cellOf(centre mgl64.Vec3, covariance mgl64.Mat3, volume float64) Cell {
	c := Cell{Centre: centre, Volume: volume}
	for axis := range 3 {
		c.Half[axis] = math.Sqrt(3 * covariance.At(axis, axis))
		c.Skew[axis] = 3 * covariance.At((axis+1)%3, (axis+2)%3)
	}
	return c
}
