package scene

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"
)

// MaxDrops is how many drops a scene can list, and how many more can wait for one tick.
const MaxDrops = 16384

// tallestWater bounds the metres of a disturbance, so that no sum of them overflows.
const tallestWater = 1000

// fastestCurrent is in metres a second.
const fastestCurrent = 100

// Water is a sea: one repeating tile or else an ocean, and a local field of detail.
type Water struct {
	Level     float64
	Size      int     // texels along the tile
	Tile      float64 // metres along the tile
	Agitation float64 // 0 for still water
	Wind      float64 // the way that most waves run, in degrees from +X towards +Z
	Rain      float64 // drops on a square metre in a second
	WaveSpeed float64 // metres per second
	Damping   float64 // seconds for long waves to fall to 1/e
	// Constants, if not nil, take the place of WaveSpeed and Damping.
	Constants *WaterConstants
	Local     LocalWater
	Drops     []*Drop       `key:"drop"`
	Barrier   *WaterBarrier // nil for none but the objects that are barriers

	Color      Color      // of deep water under white light
	Absorption mgl64.Vec3 // of red, green and blue light, per metre
	Foam       float64    // scales the foam of wakes and shores
	Caustics   float64    // scales the focusing of light on the bed
	// Scattering, above 0, has the water send on the light of every light and projector: of an illuminance E, it sends
	// Scattering × phase × E towards the camera for each metre. Anisotropy is as for [Fog].
	Scattering, Anisotropy float64

	// Current carries waves, foam and what floats, in metres a second along x and z.
	Current mgl64.Vec2
	// Ocean, if not nil, takes the place of the tile, and of Agitation, WaveSpeed and Damping. What follows needs it.
	Ocean  *Ocean
	Flow   *WaterFlow // nil for no currents but the uniform one
	Ponds  []*Pond    `key:"pond"`
	Rivers []*River   `key:"river"`
}

// WaterBarrier lays a texture over the water, with its top row towards -Z. Its
// green is how strongly it holds the water: 1 is a wall, and less a soft shore.
// Its red, times Height, is the height above the level to which it holds it.
type WaterBarrier struct {
	Texture  *Texture   `key:",required"`
	Position mgl64.Vec2 // x and z of its centre
	Size     mgl64.Vec2 `key:",uniform"` // metres along x and z
	Height   float64
}

// WaterConstants are the raw terms of one step a tick. With H the height, V
// the velocity and S the sum of the four neighbours' heights:
//
//	V' = V + C1 (K (S - 4 H) - K2 H)
//	H' = (1 - Blur) (D1 H + C2 V') + Blur S / 4
type WaterConstants struct{ C1, C2, K, K2, D1, Blur float64 }

// LocalWater is the moving patch of detail. Its texels are the tile's size.
type LocalWater struct {
	Size         int        // texels along a side
	Position     mgl64.Vec2 // x and z of its centre, unless it follows
	Follow       *Object
	FollowCamera bool // unless it follows an object
}

// Drop adds Height × cos²(π r / 2 Radius) to the water just before a tick.
type Drop struct {
	Position mgl64.Vec2 // x and z
	Radius   float64
	Height   float64
	Tick     int
	Tiled    bool // into the tile, so that it repeats, and not the local field
}

// NewWater returns a gently agitated sea at height 0.
func NewWater() *Water {
	return &Water{
		Size: 256, Tile: 32, Agitation: 1, WaveSpeed: 1.5, Damping: 4, Local: LocalWater{Size: 256},
		Color: Color{0.008, 0.06, 0.08}, Absorption: mgl64.Vec3{0.45, 0.12, 0.1}, Foam: 1, Caustics: 1, Anisotropy: 0.6,
	}
}

// NewWaterBarrier returns a barrier the size of the default local field, with no texture yet.
func NewWaterBarrier() *WaterBarrier { return &WaterBarrier{Size: mgl64.Vec2{32, 32}} }

// NewWaterConstants returns the classic constants.
func NewWaterConstants() *WaterConstants {
	return &WaterConstants{C1: 0.4, C2: 0.48, K: 1, K2: 0.15, D1: 0.9875, Blur: 0.1}
}

// NewDrop returns a small drop at the origin, at tick 0.
func NewDrop() *Drop { return &Drop{Radius: 0.5, Height: 0.1} }

func (w *Water) check(s *Scene) *KeyError {
	var c checker
	c.finite("level", w.Level)
	c.count("size", w.Size, 4, MaxSize)
	c.positive("tile", w.Tile)
	c.between("tile", w.Tile, 1e-3, 1e6)
	c.between("agitation", w.Agitation, 0, 100)
	c.finite("wind", w.Wind)
	c.notNegative("rain", w.Rain)
	c.notNegative("color", w.Color[:]...)
	c.notNegative("absorption", w.Absorption[:]...)
	c.notNegative("foam", w.Foam)
	c.notNegative("caustics", w.Caustics)
	c.notNegative("scattering", w.Scattering)
	c.between("anisotropy", w.Anisotropy, -mostAnisotropy, mostAnisotropy)
	if w.Barrier != nil {
		c.within("barrier", w.Barrier.check())
	}
	c.positive("wave_speed", w.WaveSpeed)
	c.positive("damping", w.Damping)
	if w.Constants != nil {
		c.within("constants", w.Constants.check())
	}
	c.within("local", w.Local.check(s))
	checkEach(&c, "drop", w.Drops)
	c.current(w.Current)
	w.checkOcean(&c)
	return c.err
}

func (c *checker) current(velocity mgl64.Vec2) {
	for _, speed := range velocity {
		c.between("current", speed, -fastestCurrent, fastestCurrent)
	}
}

// checkOcean checks the ocean, and all that needs one.
func (w *Water) checkOcean(c *checker) {
	const needsOcean = "needs an ocean; add [water.ocean], whose wave_height may be 0"
	switch {
	case w.Ocean != nil && w.Constants != nil:
		c.fail("constants", "are the tile's, and water.ocean takes its place; remove one of the two")
	case w.Ocean != nil:
		c.within("ocean", w.Ocean.check())
	case w.Flow != nil:
		c.fail("flow", needsOcean)
	case len(w.Ponds) > 0:
		c.fail("pond", needsOcean)
	case len(w.Rivers) > 0:
		c.fail("river", needsOcean)
	}
	if w.Flow != nil {
		c.within("flow", w.Flow.check())
	}
	if count := len(w.Ponds) + len(w.Rivers); count > maxPonds {
		c.fail("pond", fmt.Sprintf("there are %d ponds and rivers, and the limit is %d", count, maxPonds))
	}
	checkEach(c, "pond", w.Ponds)
	checkEach(c, "river", w.Rivers)
}

func (k *WaterConstants) check() *KeyError {
	var c checker
	c.notNegative("c1", k.C1)
	c.notNegative("c2", k.C2)
	c.notNegative("k", k.K)
	c.notNegative("k2", k.K2)
	c.between("d1", k.D1, 0, 1)
	c.between("blur", k.Blur, 0, 1)
	return c.err
}

func (l *LocalWater) check(s *Scene) *KeyError {
	var c checker
	c.count("size", l.Size, 4, MaxSize)
	c.finite("position", l.Position[:]...)
	s.checkFollow(&c, l.Follow)
	return c.err
}

// laidOverWater checks a texture that lies over a rectangle of the water.
func (c *checker) laidOverWater(texture *Texture, position, size mgl64.Vec2) {
	if texture == nil {
		c.fail("texture", "is missing; name a texture")
		return
	}
	c.within("texture", texture.check())
	c.finite("position", position[:]...)
	c.positive("size", size[0])
	c.positive("size", size[1])
}

func (b *WaterBarrier) check() *KeyError {
	var c checker
	c.laidOverWater(b.Texture, b.Position, b.Size)
	c.between("height", b.Height, -tallestWater, tallestWater)
	return c.err
}

// Check returns what is wrong with the drop as a [*KeyError], or nil.
func (d *Drop) Check() error { return (&checker{d.check()}).result() }

func (*Drop) name() string { return "" }

func (d *Drop) check() *KeyError {
	var c checker
	c.finite("position", d.Position[:]...)
	c.positive("radius", d.Radius)
	c.finite("height", d.Height)
	c.between("height", d.Height, -tallestWater, tallestWater)
	c.notNegative("tick", float64(d.Tick))
	return c.err
}
