package query

import (
	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/scene"
)

// Cast returns the first hit of a ray, whose direction is of unit length, among the objects that pass a test and are not
// skipped, nor descend from one that is. Its Object is nil if there is none. Of objects that are hit at the same distance, it
// takes the first in the scene.
func (x *Index) Cast(ray bvh.Ray, skip []*scene.Object, accepts func(*scene.Object) bool) (hit Hit, err error) {
	// The search looks this share further than the nearest hit, so that rounding hides no tie from it.
	const slack = 1e-9
	limit := ray.Limit
	var nearest *entry
	for _, t := range x.trees() {
		t.nodes.Along(&ray, func(leaf int32) {
			e := t.entries[leaf]
			if err != nil || e.tree != t || e.isWithin(skip) || !accepts(e.object) {
				return
			}
			var own Hit
			own, err = x.castAt(e, ray)
			isNearer := nearest == nil || own.Distance < hit.Distance || own.Distance == hit.Distance && e.order < nearest.order
			if own.Object != nil && isNearer {
				hit, nearest = own, e
				ray.Limit = min(hit.Distance*(1+slack), limit)
			}
		})
	}
	return hit, err
}

// castAt finds the first hit on one object.
func (x *Index) castAt(e *entry, ray bvh.Ray) (hit Hit, err error) {
	parts, err := x.partsOf(e)
	for i := range parts {
		p := &parts[i]
		// The direction is not made unit again, so distances are the world's.
		index, distance, isHit := p.Cast(bvh.Ray{From: p.local(ray.From), Direction: p.partFromWorld.Mul3x1(ray.Direction), Limit: ray.Limit})
		if isHit {
			ray.Limit = distance
			point := ray.From.Add(ray.Direction.Mul(distance))
			corners := x.cornersOf(p, index, point)
			hit = Hit{e.object, point, normalOf(&corners, ray.Direction.Mul(-1)), distance}
		}
	}
	return hit, err
}
