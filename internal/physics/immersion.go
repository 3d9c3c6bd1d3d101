package physics

import "github.com/go-gl/mathgl/mgl64"

// moments is the sums of w, w p and w p pᵀ over points p with weights w. It has scalar fields, because Go keeps those
// in registers, and arrays such as mathgl's vectors in memory.
type moments struct {
	total                  float64
	x, y, z                float64
	xx, yy, zz, xy, yz, zx float64
}

func (m *moments) add(weight, x, y, z float64) {
	wx, wy, wz := weight*x, weight*y, weight*z
	m.total += weight
	m.x += wx
	m.y += wy
	m.z += wz
	m.xx += wx * x
	m.yy += wy * y
	m.zz += wz * z
	m.xy += wx * y
	m.yz += wy * z
	m.zx += wz * x
}

// addScaled adds the points of another, with their weights multiplied by a factor.
func (m *moments) addScaled(other *moments, factor float64) {
	m.total += factor * other.total
	m.x += factor * other.x
	m.y += factor * other.y
	m.z += factor * other.z
	m.xx += factor * other.xx
	m.yy += factor * other.yy
	m.zz += factor * other.zz
	m.xy += factor * other.xy
	m.yz += factor * other.yz
	m.zx += factor * other.zx
}

// first is the sum of w p.
func (m *moments) first() mgl64.Vec3 { return mgl64.Vec3{m.x, m.y, m.z} }

// secondTimes is the sum of w p (p · v).
func (m *moments) secondTimes(v mgl64.Vec3) mgl64.Vec3 {
	x, y, z := v[0], v[1], v[2]
	return mgl64.Vec3{m.xx*x + m.xy*y + m.zx*z, m.xy*x + m.yy*y + m.yz*z, m.zx*x + m.yz*y + m.zz*z}
}

// inertia is the sum of w times the square of p's distance from each axis.
func (m *moments) inertia() mgl64.Vec3 { return mgl64.Vec3{m.yy + m.zz, m.xx + m.zz, m.xx + m.yy} }

// immersion is how a body lies in the water. Each cell of its hull counts as one point, the centre of its wet part, in
// body axes and relative to the centre of mass.
type immersion struct {
	// displaced is weighted by the kilograms of water that each cell displaces.
	displaced moments
	// waterplane has the cells that the surface cuts, or would after a step of free fall. It is weighted by the
	// kilograms more that each displaces for each metre that it sinks.
	waterplane moments
}

// immerse sums the cells of a body in water of some level, for a step of some seconds. A cell counts as an upright
// prism, so its wet share is linear in its depth. This is buoyancy's inner loop, and is written in scalars.
func (f *Floater) immerse(r *rigid, level, seconds float64) (sums immersion) {
	rotation := &r.worldFromBody
	scaleX, scaleY, scaleZ := r.scale[0], r.scale[1], r.scale[2]
	upX, upY, upZ := rotation[1], rotation[4], rotation[7] // in body axes
	centreX, centreY, centreZ := r.bodyCentre[0], r.bodyCentre[1], r.bodyCentre[2]
	riseX, riseY, riseZ := upX*scaleX, upY*scaleY, upZ*scaleZ // metres up for a unit along each of the hull's axes
	density := WaterDensity * r.volumeScale()                 // kilograms in a unit of the hull's volume
	columnsPerMetre := ProbesAcross / (2 * r.halfExtent[0])
	rowsPerMetre := ProbesAcross / (2 * r.halfExtent[2])

	// Heights are relative to the body's position. Most cells are clear of all the waves, or under them all, and need
	// no look at the surface.
	level -= r.Position[1]
	margin := 2 * Gravity * seconds * seconds // metres above the surface from which a cell counts as about to touch it
	trough, crest := f.heightRange()
	greatestHalfHeight := r.hull.MaxHalfAlong(riseX, riseY, riseZ)
	dryAbove := level + crest + greatestHalfHeight + margin
	submergedBelow := level + trough - greatestHalfHeight

	cells := r.hull.Cells
	for i := range cells {
		cell := &cells[i]
		x, y, z := cell.Centre[0]*scaleX, cell.Centre[1]*scaleY, cell.Centre[2]*scaleZ
		height := upX*x + upY*y + upZ*z
		if height > dryAbove {
			continue
		}
		capacity := density * cell.Volume // kilograms
		armX, armY, armZ := x-centreX, y-centreY, z-centreZ
		if height < submergedBelow {
			sums.displaced.add(capacity, armX, armY, armZ)
			continue
		}

		column := middleProbe + (rotation[0]*x+rotation[3]*y+rotation[6]*z-r.boxCentre[0])*columnsPerMetre
		row := middleProbe + (rotation[2]*x+rotation[5]*y+rotation[8]*z-r.boxCentre[2])*rowsPerMetre
		halfHeight := cell.HalfAlong(riseX, riseY, riseZ)
		draught := level + f.heightAt(column, row) - height + halfHeight // of the cell's bottom
		if draught < -margin {
			continue
		}
		if draught >= 2*halfHeight {
			sums.displaced.add(capacity, armX, armY, armZ)
			continue
		}
		if draught < 0 {
			draught = 0
		}
		perMetre := capacity / (2 * halfHeight)
		lowering := halfHeight - draught/2 // from the cell's centre to that of its wet part
		armX -= upX * lowering
		armY -= upY * lowering
		armZ -= upZ * lowering
		sums.displaced.add(perMetre*draught, armX, armY, armZ)
		sums.waterplane.add(perMetre, armX, armY, armZ)
	}
	return sums
}
