package water

import (
	"errors"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/internal/query"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// pointsAtOnce is how many points one wait for the device can measure.
const pointsAtOnce = 512

// immediate measures the surface between ticks, by waiting for the device. It has the probe that queries have, and
// so agrees with them.
type immediate struct {
	probe heightProbe
	// points are measured, and answer has a sample for each. For a ray, they lie at the distances.
	points    []mgl64.Vec3
	distances []float64
	answer    Query
}

func (s *Sea) addImmediate(g *graph.Graph) {
	m := &s.immediate
	m.probe.capacity, m.probe.isOnDemand = pointsAtOnce, true
	m.probe.declare(g, s, "rays", func(_ int64, r readings) {
		sentQuery{&m.answer, len(m.points), s.scene.Water.Level, s.scene.Water.Current}.fill(r, 0)
	})
}

// measure samples the surface at the x and z of the immediate points.
func (s *Sea) measure(runner *graph.Runner) error {
	m := &s.immediate
	m.probe.reset()
	for _, point := range m.points {
		m.probe.add(s, xz(point))
	}
	err := runner.Demand()
	m.probe.reset()
	return err
}

func (m *immediate) depthAt(i int) float64 { return m.answer.Samples[i].Height - m.points[i][1] }

// checkShape refuses water that the program has changed so that the present graph cannot measure it.
func (s *Sea) checkShape() error {
	if s.scene == nil || s.scene.Water == nil || shapeOf(s.scene.Water) != s.shape || s.ocean != nil && s.ocean.Stale() {
		return errors.New("the water has changed since Renderer.Queries was called; call it again")
	}
	return nil
}

// heightRange bounds the surface's y in the world, ponds and rivers included. With no water at all, the first is the greater.
func (s *Sea) heightRange() (lowest, highest float64) {
	water := s.scene.Water
	if s.ocean == nil {
		return water.Level - s.tileReach(), water.Level + s.tileReach()
	}
	lowest, highest = math.Inf(1), math.Inf(-1)
	if !water.Ocean.Inland {
		lowest, highest = water.Level, water.Level
	}
	for i, sheet := range s.ocean.Sheets() {
		if i < len(water.Ponds) { // whose level the program may have just changed
			sheet.Level = water.Ponds[i].Level
		}
		lowest, highest = min(lowest, sheet.Level-sheet.Relief), max(highest, sheet.Level+sheet.Relief)
	}
	const ripples = 0.05 // metres, which even a flat sea may have
	reach, _ := s.ocean.Reach()
	return lowest - reach - ripples, highest + reach + ripples
}

// Cast finds where a ray, whose direction is of unit length, first crosses the surface from either side. It waits for the
// device if the ray comes within the height of the waves.
//
// It steps along the ray until the depth changes its sign, and then divides that step. Steps start at a texel of the
// local field, and grow with the way that the ray has come among the waves.
func (s *Sea) Cast(runner *graph.Runner, ray bvh.Ray) (hit query.Hit, isHit bool, err error) {
	const (
		growth   = 0.004 // metres a step, for each metre of the way
		furthest = 1e5   // metres among the waves
	)
	if err := s.checkShape(); err != nil {
		return hit, false, err
	}
	lowest, highest := s.heightRange()
	enter, exit := 0.0, ray.Limit
	if rise := ray.Direction[1]; rise != 0 {
		toLowest, toHighest := (lowest-ray.From[1])/rise, (highest-ray.From[1])/rise
		enter, exit = max(min(toLowest, toHighest), 0), min(max(toLowest, toHighest), exit)
	} else if ray.From[1] < lowest || ray.From[1] > highest {
		return hit, false, nil
	}
	if lowest > highest || enter > exit || !finite(enter) {
		return hit, false, nil
	}
	exit = min(exit, enter+furthest)
	m, across := &s.immediate, xz(ray.Direction).Len()
	// The first step is from the ray's origin, in case a drop has raised the surface beyond its range.
	for from := 0.0; from < exit && !isHit && err == nil; {
		m.distances = append(m.distances[:0], from)
		for from < exit && len(m.distances) < pointsAtOnce {
			step := s.stepping.texel/across + growth*max(from-enter, 0)
			from = min(max(from+step, enter, math.Nextafter(from, exit)), exit)
			m.distances = append(m.distances, from)
		}
		var crossed int
		crossed, err = s.firstCrossing(runner, &ray)
		if crossed > 0 {
			from = m.distances[crossed]
			hit, isHit, err = s.refine(runner, &ray, m.distances[crossed-1], from)
		}
	}
	return hit, isHit, err
}

// firstCrossing measures a ray at the immediate distances, and returns the index of the first that lies across the surface
// from the one before, or 0.
func (s *Sea) firstCrossing(runner *graph.Runner, ray *bvh.Ray) (int, error) {
	m := &s.immediate
	m.points = m.points[:0]
	for _, distance := range m.distances {
		m.points = append(m.points, ray.From.Add(ray.Direction.Mul(distance)))
	}
	if err := s.measure(runner); err != nil {
		return 0, err
	}
	for i := 1; i < len(m.points); i++ {
		if m.depthAt(i) > 0 != (m.depthAt(0) > 0) {
			return i, nil
		}
	}
	return 0, nil
}

// refine finds the crossing between two distances along a ray. There is none if the ray only passes under the edge of a
// pond or a river, where the height jumps.
func (s *Sea) refine(runner *graph.Runner, ray *bvh.Ray, near, far float64) (hit query.Hit, isHit bool, err error) {
	const (
		divisions, mostRounds = 64, 6
		fineEnough            = 0.002 // metres across the water, within which the surface is taken as flat
		leastJump             = 0.05  // metres
	)
	m, crossed := &s.immediate, 0
	for round := 0; round == 0 || round < mostRounds && (far-near)*xz(ray.Direction).Len() > fineEnough; round++ {
		m.distances = m.distances[:0]
		for i := range divisions {
			m.distances = append(m.distances, near+(far-near)*float64(i)/divisions)
		}
		m.distances = append(m.distances, far)
		crossed, err = s.firstCrossing(runner, ray)
		if crossed == 0 {
			return hit, false, err
		}
		near, far = m.distances[crossed-1], m.distances[crossed]
	}
	before, after := &m.answer.Samples[crossed-1], &m.answer.Samples[crossed]
	if math.Abs(after.Height-before.Height) > leastJump {
		return hit, false, nil
	}
	depthBefore, depthAfter := m.depthAt(crossed-1), m.depthAt(crossed)
	hit.Distance = near + (far-near)*depthBefore/(depthBefore-depthAfter)
	hit.Point, hit.Normal = ray.From.Add(ray.Direction.Mul(hit.Distance)), after.Normal
	if depthBefore > 0 {
		hit.Normal = hit.Normal.Mul(-1)
	}
	return hit, true, nil
}

// Overlap reports whether any point of a shape's lattice is under water. The hit is the surface straight above or below the
// shape's centre, and its distance is that centre's height over it. It waits for the device unless the shape is clear of
// the waves.
func (s *Sea) Overlap(runner *graph.Runner, shape query.Shape) (hit query.Hit, isHit bool, err error) {
	if err := s.checkShape(); err != nil {
		return hit, false, err
	}
	m := &s.immediate
	_, highest := s.heightRange()
	if shape.Center[1]-shape.HalfExtent.Len() > highest {
		return hit, false, nil
	}
	m.points = shape.AppendLattice(m.points[:0])
	if err := s.measure(runner); err != nil {
		return hit, false, err
	}
	// The nearest to the centre of the points that are under water stands in for it if it is over dry land.
	center, wet := len(m.points)/2, -1
	for i, point := range m.points {
		if m.depthAt(i) >= 0 && (wet < 0 || point.Sub(shape.Center).LenSqr() < m.points[wet].Sub(shape.Center).LenSqr()) {
			wet = i
		}
	}
	if wet < 0 {
		return hit, false, nil
	}
	if m.answer.Samples[center].Height < s.scene.Water.Level+ocean.NoWater/2 {
		center = wet
	}
	sample, under := &m.answer.Samples[center], m.points[center]
	return query.Hit{Point: mgl64.Vec3{under[0], sample.Height, under[2]}, Normal: sample.Normal, Distance: shape.Center[1] - sample.Height}, true, nil
}
