package scene

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	// maxPonds is how many ponds and rivers a scene can have together.
	maxPonds = 16
	// maxOutline is how many points an outline or a path can have.
	maxOutline = 256
	// mostWidths is how many of its widths a river can span, for its map to resolve the banks.
	mostWidths = 100
)

// Pond is water with a level of its own, within an outline. It needs an [Ocean], whose wakes and ripples it has.
type Pond struct {
	Level   float64
	Outline []mgl64.Vec2 `key:",required"` // x and z of a polygon's corners
	Current mgl64.Vec2   // metres a second along x and z
	// WaveHeight is the most metres of the ocean's waves that it has. It keeps the shortest ones.
	WaveHeight float64
}

// River is water that runs along a path, and slopes with it. It needs an [Ocean], as a [Pond] does.
type River struct {
	Path       []mgl64.Vec3 `key:",required"` // the middle of its surface, from source to mouth
	Width      float64      // metres
	Speed      float64      // metres a second
	WaveHeight float64      // as in a Pond
}

// NewPond returns a rippled pond at height 0, with no outline yet.
func NewPond() *Pond { return &Pond{WaveHeight: 0.03} }

// NewRiver returns a gentle river, with no path yet.
func NewRiver() *River { return &River{Width: 8, Speed: 1, WaveHeight: 0.06} }

func (*Pond) name() string { return "" }

func (p *Pond) check() *KeyError {
	var c checker
	c.finite("level", p.Level)
	c.points("outline", len(p.Outline), 3)
	for i := range p.Outline {
		c.finite("outline", p.Outline[i][:]...)
	}
	c.current(p.Current)
	c.between("wave_height", p.WaveHeight, 0, tallestWaves)
	return c.err
}

func (*River) name() string { return "" }

func (r *River) check() *KeyError {
	var c checker
	c.points("path", len(r.Path), 2)
	for i := range r.Path {
		c.finite("path", r.Path[i][:]...)
	}
	c.positive("width", r.Width)
	if c.err == nil && r.extent() > mostWidths*r.Width {
		c.fail("path", fmt.Sprintf("spans more than %d times the width; make it several rivers", mostWidths))
	}
	c.between("speed", r.Speed, -fastestCurrent, fastestCurrent)
	c.between("wave_height", r.WaveHeight, 0, tallestWaves)
	return c.err
}

// extent is the longer side of the path's bounds, as seen from above.
func (r *River) extent() float64 {
	least, greatest := r.Path[0], r.Path[0]
	for _, point := range r.Path {
		for axis, at := range point {
			least[axis], greatest[axis] = min(least[axis], at), max(greatest[axis], at)
		}
	}
	return max(greatest[0]-least[0], greatest[2]-least[2])
}

func (c *checker) points(key string, count, fewest int) {
	if count < fewest || count > maxOutline {
		c.fail(key, fmt.Sprintf("has %d points; give it from %d to %d", count, fewest, maxOutline))
	}
}
