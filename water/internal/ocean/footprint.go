package ocean

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/physics"
	"github.com/tarn3d/tarn/scene"
)

const (
	// stampSide is in texels, as in ocean/wake_stamp.comp. It holds a body turned any way, before and after a move.
	stampSide = 48
	// longestMove is the most texels that a body moves in a tick. More is a jump, and leaves no wake.
	longestMove = 12
	// wakeGain is the share of the water that a body displaces which becomes waves. A hull parts the water, and so
	// raises less than the patch of pressure that stands for it here.
	wakeGain = 0.9
)

// footprint turns one body's motion into waves. The body presses on the surface with the weight of the water that it
// displaces, which is the same as adding the change in its draught to the height.
type footprint struct {
	owner    *scene.Object // nil for none
	length   float64       // metres, when the field was sized
	strength float64       // lately; see mover.strength
	// before and now are the wet cells of the last tick and of this one.
	before, now []cell
	// wasAt and isAt are the body's x and z then.
	wasAt, isAt mgl64.Vec2
	stamp       stamp
}

// cell is some cubic metres of displaced water, at an x and z of the world.
type cell struct {
	centre mgl64.Vec2
	volume float64
}

// stamp is what ocean/wake_stamp.comp adds to a field. It has no texels in a tick with nothing to add.
type stamp struct {
	first  texelPush
	texels []mgl32.Vec2
}

func (p *footprint) beginTick(isAwake bool) {
	const strengthKept = 0.99 // so that a field whose body has stopped becomes free for another
	p.strength *= strengthKept
	p.stamp.texels = p.stamp.texels[:0]
	if !isAwake {
		p.owner, p.strength = nil, 0
	}
}

func (p *footprint) isWet() bool { return len(p.now) > 0 }

// measure lists the body's wet cells. Waves reach down about a sixth of their length, so a cell counts for less the
// deeper it is, and a body far down leaves no wake.
func (p *footprint) measure(m *mover, level float64) error {
	const reachInLengths = 0.3
	p.before, p.now = p.now, p.before[:0]
	p.wasAt, p.isAt = p.isAt, xz(m.After().Position)
	p.strength = max(p.strength, m.strength())
	heights := &m.Floater().Heights
	surface := level + heights[(len(heights)+physics.ProbesAcross)/2] // near the middle
	reach := reachInLengths * m.length
	return m.Displacement(level, func(centre, _ mgl64.Vec3, volume float64) {
		depth := max(surface-centre[1], 0)
		p.now = append(p.now, cell{xz(centre), volume * math.Exp(-depth/reach)})
	})
}

// press makes the stamp, for texels of some metres in a frame that has drifted. The last footprint has meanwhile moved
// with the water, so a body that only drifts makes no waves.
func (p *footprint) press(m *mover, texel float64, drift mgl64.Vec2, seconds float64) {
	// Foam rises to 1 over this range of Froude numbers, where the body is at least this share of its deepest.
	const slowestFoaming, fastestFoaming, foamingDraught = 0.06, 0.4, 0.2
	carried := m.water.Mul(seconds)
	if len(p.now)+len(p.before) == 0 || p.isAt.Sub(p.wasAt).Sub(carried).Len() > longestMove*texel {
		return
	}
	middle := p.middle().Sub(drift).Mul(1 / texel)
	first := mgl64.Vec2{math.Round(middle[0]) - stampSide/2, math.Round(middle[1]) - stampSide/2}
	corner := first.Mul(texel).Add(drift)
	s := &p.stamp
	s.first.Corner = wrapTexel(first)
	s.texels = slices.Grow(s.texels, stampSide*stampSide)[:stampSide*stampSide]
	clear(s.texels)

	s.splat(p.now, corner, texel, wakeGain)
	var deepest float32
	for _, t := range s.texels {
		deepest = max(deepest, t[0])
	}
	if deepest > 0 {
		foam := float32(mgl64.Clamp((m.froude()-slowestFoaming)/(fastestFoaming-slowestFoaming), 0, 1))
		for i := range s.texels {
			s.texels[i][1] = foam * min(s.texels[i][0]/(foamingDraught*deepest), 1)
		}
	}
	s.splat(p.before, corner.Sub(carried), texel, -wakeGain)
}

// middle is the centre of the bounds of both ticks' cells.
func (p *footprint) middle() mgl64.Vec2 {
	least, greatest := mgl64.Vec2{math.Inf(1), math.Inf(1)}, mgl64.Vec2{math.Inf(-1), math.Inf(-1)}
	for _, cells := range [...][]cell{p.before, p.now} {
		for _, c := range cells {
			least = mgl64.Vec2{min(least[0], c.centre[0]), min(least[1], c.centre[1])}
			greatest = mgl64.Vec2{max(greatest[0], c.centre[0]), max(greatest[1], c.centre[1])}
		}
	}
	return least.Add(greatest).Mul(0.5)
}

// splat adds cells as heights, each over 4×4 texels with the weights of a cubic B-spline. So a footprint glides between
// texels, where a rasterised one would raise waves at every texel that it crossed.
func (s *stamp) splat(cells []cell, corner mgl64.Vec2, texel, gain float64) {
	const border = 4 // texels, which the spline and the shader's filter need
	for _, c := range cells {
		at := c.centre.Sub(corner).Mul(1 / texel).Sub(mgl64.Vec2{0.5, 0.5})
		if !(min(at[0], at[1]) >= border && max(at[0], at[1]) < stampSide-border) {
			continue
		}
		column, row := int(at[0]), int(at[1])
		across, down := bSpline(at[0]-float64(column)), bSpline(at[1]-float64(row))
		height := gain * c.volume / (texel * texel)
		for j, rowWeight := range down {
			texels := s.texels[(row+j-1)*stampSide+column-1:]
			for i, weight := range across {
				texels[i][0] += float32(height * rowWeight * weight)
			}
		}
	}
}

// bSpline returns the weights of four texels, for a point that is a share of the way from the second to the third.
func bSpline(t float64) [4]float64 {
	s := 1 - t
	return [4]float64{s * s * s / 6, 2.0/3 - t*t*(1-t/2), 2.0/3 - s*s*(1-s/2), t * t * t / 6}
}
