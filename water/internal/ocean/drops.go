package ocean

import (
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// drop is the struct Drop of water/drops.glsl.
type drop struct {
	Centre mgl32.Vec2 // in texels of its field's image
	Radius float32    // in texels
	Height float32    // in metres
}

// Drop adds a checked drop to the tick that is being prepared. Call it from a Prepare that comes before the ocean's.
func (o *Ocean) Drop(d *scene.Drop) { o.wakes.drops = append(o.wakes.drops, *d) }

// dealDrops gives each drop to a field. One that none can take is lost.
func (o *Ocean) dealDrops() {
	const smallestRadius = 1e-6 // texels; the shader divides by it
	for _, d := range o.wakes.drops {
		centre := d.Position.Sub(*o.Drift)
		f := &o.fields[rainField]
		if !d.Tiled {
			f = o.fieldForDrop(centre, d.Radius)
		}
		if f == nil {
			continue
		}
		f.stir()
		f.tallestDrop = max(f.tallestDrop, math.Abs(d.Height))
		inImage := mgl64.Vec2{math.Mod(centre[0]/f.texel, Texels), math.Mod(centre[1]/f.texel, Texels)}
		f.drops = append(f.drops, drop{narrow(inImage), float32(max(d.Radius/f.texel, smallestRadius)), float32(d.Height)})
	}
	o.wakes.drops = o.wakes.drops[:0]
}

// fieldForDrop returns a field that has room for a drop and texels fine enough for it, or else places a new one. A body
// does not feel its own field, so such a field is the last resort. With no field at all it returns nil.
func (o *Ocean) fieldForDrop(centre mgl64.Vec2, radius float64) *field {
	const texelsInRadius = 4 // of a new field
	var owned *field
	for i := localField; i < MaxFields; i++ {
		f := &o.fields[i]
		if i != localField && !f.isAwake() {
			continue
		}
		fromMiddle := f.texelsOf(centre).Sub(mgl64.Vec2{Texels / 2, Texels / 2})
		fits := max(math.Abs(fromMiddle[0]), math.Abs(fromMiddle[1]))+radius/f.texel < Texels/2-spongeWidth
		if !fits || f.texel > max(2*radius/texelsInRadius, o.LocalTexel) {
			continue
		}
		if f.footprint.owner == nil {
			return f
		}
		owned = f
	}
	f := o.weakestField()
	if f.isAwake() {
		return owned
	}
	f.place(centre, max(radius/texelsInRadius, o.LocalTexel))
	return f
}

// rain lets a tick's drops fall on the field that repeats. Where n are due for each that it takes, one that is √n times
// as deep has their energy.
func (o *Ocean) rain(tick int64, seconds float64) {
	const (
		mostDrops     = 256
		radius, depth = 2.0, 0.2           // texels
		deepest       = 1000               // metres, as for any drop
		golden        = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio, which spreads a counter over all the bits
	)
	f := &o.fields[rainField]
	due := o.Scene.Water.Rain * math.Pow(Texels*f.texel, 2) * seconds
	if due == 0 {
		return
	}
	f.stir()
	if loop := int64(math.Round(o.cascades.period.Seconds / seconds)); loop > 0 {
		tick %= loop
	}
	var random rand.PCG
	random.Seed(o.seed*golden, uint64(tick)*golden)
	uniform := func() float64 { return float64(random.Uint64()>>11) / (1 << 53) }
	height := -min(depth*f.texel*math.Sqrt(max(due/mostDrops, 1)), deepest)
	for range int(min(due+uniform(), mostDrops)) {
		centre := mgl64.Vec2{Texels * uniform(), Texels * uniform()}
		f.drops = append(f.drops, drop{narrow(centre), radius, float32(height)})
	}
}
