package query

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/scene"
)

// Overlap visits, in the scene's order, the objects whose surface or inside meets a shape. It filters them as Cast does.
//
// A hit's point is that of the object's surface which is nearest to the shape's centre, among those in the shape if there
// are any. Its distance is from that centre, and is negative if the centre is inside the object. Its normal is along
// the line between the two, and points out of the object.
func (x *Index) Overlap(shape Shape, skip []*scene.Object, accepts func(*scene.Object) bool, visit func(Hit)) error {
	_, halfExtent := geom.TransformBox(shape.Axes.Mat4(), mgl64.Vec3{}, shape.HalfExtent)
	x.near = x.near[:0]
	for _, t := range x.trees() {
		x.indices = t.nodes.AppendNear(x.indices[:0], shape.Center.Sub(halfExtent), shape.Center.Add(halfExtent))
		for _, leaf := range x.indices {
			if e := t.entries[leaf]; e.tree == t && !e.isWithin(skip) && accepts(e.object) {
				x.near = append(x.near, e)
			}
		}
	}
	slices.SortFunc(x.near, func(a, b *entry) int { return a.order - b.order })
	for _, e := range x.near {
		parts, err := x.partsOf(e)
		if err != nil {
			return err
		}
		hit, isHit := x.overlapParts(parts, &shape)
		if isHit {
			hit.Object = e.object
			visit(hit)
		}
	}
	return nil
}

func (x *Index) overlapParts(parts []part, shape *Shape) (hit Hit, isHit bool) {
	inside := slices.IndexFunc(parts, func(p part) bool { return p.Contains(p.local(shape.Center)) })
	hit, isHit = x.nearestIn(parts, shape)
	if inside < 0 {
		return hit, isHit
	}
	if !isHit {
		around := Sphere(shape.Center, parts[inside].distanceOut(shape.Center))
		hit, _ = x.nearestIn(parts, &around)
	}
	if hit.Distance > 0 {
		hit.Normal, hit.Distance = hit.Normal.Mul(-1), -hit.Distance
	}
	return hit, true
}

// distanceOut is at least the distance from a point inside the part to its surface: that along the nearest of six rays.
func (p *part) distanceOut(point mgl64.Vec3) float64 {
	const slack = 1 + 1e-6
	least := math.Inf(1)
	for i := range 6 {
		var direction mgl64.Vec3
		direction[i/2] = float64(1 - 2*(i%2))
		_, distance, isHit := p.Cast(bvh.Ray{From: p.local(point), Direction: direction, Limit: math.Inf(1)})
		if isHit {
			least = min(least, distance*p.worldFromPart.Col(i/2).Len())
		}
	}
	return slack * least
}

// nearestIn finds the point of some parts that is in a shape and nearest to its centre. The normal points to that centre.
func (x *Index) nearestIn(parts []part, shape *Shape) (hit Hit, isHit bool) {
	for i := range parts {
		p := &parts[i]
		center := p.local(shape.Center)
		_, halfExtent := geom.TransformBox(p.partFromWorld.Mul3(shape.Axes).Mat4(), mgl64.Vec3{}, shape.HalfExtent)
		x.indices = p.AppendNear(x.indices[:0], scene.Bounds{Min: center.Sub(halfExtent), Max: center.Add(halfExtent)})
		for _, index := range x.indices {
			corners := x.cornersOf(p, index, shape.Center)
			offset, isIn := shape.nearestIn(&corners)
			if isIn && (!isHit || offset.Len() < hit.Distance) {
				hit, isHit = p.hitAt(shape.Center, offset, &corners), true
			}
		}
	}
	return hit, isHit
}

// hitAt describes a point of a triangle, given as an offset from a centre. If the two are one, the normal is that of the
// triangle's front.
func (p *part) hitAt(center, offset mgl64.Vec3, corners *[3]mgl64.Vec3) Hit {
	const touching = 1e-12 // metres; a shorter offset is only rounding, and has no direction
	if offset.Len() > touching {
		return Hit{Point: center.Add(offset), Normal: offset.Normalize().Mul(-1), Distance: offset.Len()}
	}
	front := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
	if geom.Mirrors(&p.worldFromPart) {
		front = front.Mul(-1)
	}
	return Hit{Point: center, Normal: normalOf(corners, front)}
}
