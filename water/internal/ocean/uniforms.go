package ocean

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// The types of this file mirror those of ocean/ocean.glsl, which describes their members.

// Place is an x and z of the world, as shaders take it.
type Place struct {
	Anchor [2]int32
	Offset mgl32.Vec2
}

// PlaceOf splits a point into whole metres and the rest. The world wraps after 2³² of them, as the waves do.
func PlaceOf(point mgl64.Vec2) (p Place) {
	for axis, metres := range point {
		whole := math.Floor(metres)
		p.Anchor[axis] = wrapInt32(whole)
		p.Offset[axis] = float32(metres - whole)
	}
	return p
}

func wrapInt32(whole float64) int32 {
	if math.Abs(whole) >= 1<<62 {
		whole = math.Mod(whole, 1<<32)
	}
	return int32(int64(whole))
}

type tiling struct {
	FixedPoint [4]int32
	Gradients  mgl32.Vec4
	Offset     mgl32.Vec2
	_          [2]float32
}

// newTiling repeats after some metres along each of its axes, which are turned by an angle. It starts at an origin.
func newTiling(sides mgl64.Vec2, angle float64, origin mgl64.Vec2) (t tiling) {
	sin, cos := math.Sincos(angle)
	for i, axis := range [...]mgl64.Vec2{{cos, sin}, {-sin, cos}} {
		var offset float64
		for j, along := range axis {
			fixed := math.Round(along / sides[i] * (1 << 32))
			t.FixedPoint[2*i+j] = wrapInt32(fixed)
			t.Gradients[2*i+j] = float32(fixed / (1 << 32))
			offset -= origin[j] * fixed / (1 << 32)
		}
		t.Offset[i] = float32(offset - math.Floor(offset))
	}
	return t
}

// foldIn adds an anchor's texture coordinates to the offset.
func (t *tiling) foldIn(anchor [2]int32) {
	for i := range t.Offset {
		ofAnchor := t.FixedPoint[2*i]*anchor[0] + t.FixedPoint[2*i+1]*anchor[1]
		t.Offset[i] += float32(ofAnchor) / (1 << 32)
	}
}

type window struct {
	Corner Place
	Scale  mgl32.Vec2
	Wrap   int32
	_      int32
}

func windowOver(area Area) window {
	return window{Corner: PlaceOf(area.Corner), Scale: mgl32.Vec2{float32(1 / area.Size[0]), float32(1 / area.Size[1])}, Wrap: -1}
}

type fieldUniforms struct {
	Window window
	Scroll mgl32.Vec2
	_      [2]float32
}

type sheetUniforms struct {
	Window       window
	Gains        mgl32.Vec4
	Current      mgl32.Vec2
	Speed, Level float32
}

type uniforms struct {
	Cascades                                                [CascadeCount]tiling
	FoamTiling, StreakTiling                                tiling
	Choppiness, SetUp, LeastGains                           mgl32.Vec4
	WarpWeights, Wavenumbers, SlopeVariances, LevelsOfMetre mgl32.Vec4
	Shelter, Flow                                           window
	Fields                                                  [MaxFields]fieldUniforms
	Sheets                                                  [maxSheets]sheetUniforms
	Current, Wind                                           mgl32.Vec2
	WaveHeight, TickRate, SeaLevel, Spray                   float32
	FieldMask, SheetMask                                    uint32
	Windrows                                                float32
	_                                                       uint32
	ViewOrigin                                              Place
	LevelInView, FlowPhase                                  float32
}

// NoWater is the height in metres that stands for dry land, between the ponds of an ocean with no open sea.
const NoWater = -1e4

// fill describes the ocean as the last tick left it, moved by some metres.
func (o *Ocean) fill(u *uniforms, shift mgl64.Vec2) {
	water, drift := o.Scene.Water, o.Drift.Add(shift)
	o.fillCascades(u, drift)
	o.fillFoam(u, drift)
	u.FieldMask = 0
	for i := range o.fields {
		if f := &o.fields[i]; f.texel > 0 {
			u.Fields[i] = f.uniforms(drift)
		}
		if o.fields[i].isAwake() {
			u.FieldMask |= 1 << i
		}
	}
	o.fillSheets(u)
	if o.HasLand() && o.ShelterArea.Size[0] > 0 { // it has none before its first map
		u.Shelter = windowOver(*o.ShelterArea)
	}
	if water.Flow != nil {
		u.Flow = windowOver(Area{water.Flow.Position.Sub(water.Flow.Size.Mul(0.5)), water.Flow.Size})
	}
	u.Current = narrow(water.Current)
	u.Wind = narrow(o.Weather.WindSea.Heading().Mul(o.Weather.WindSpeed))
	u.WaveHeight = float32(o.Weather.Height())
	u.TickRate = float32(o.Scene.TickRate)
	u.Spray = float32(o.Weather.Spray)
	u.SeaLevel = 0
	if water.Ocean.Inland {
		u.SeaLevel = NoWater
	}
}

func (o *Ocean) fillCascades(u *uniforms, drift mgl64.Vec2) {
	// The wind ripples even a harbour, so shelter leaves each cascade this share of the whole sea's height.
	const shelteredShare = 0.025
	choppiness, peak := o.choppiness(), o.Weather.Dominant().Wavenumber()
	for i := range o.cascades.list {
		c := &o.cascades.list[i]
		if i == CascadeCount-1 {
			choppiness = 0
		}
		u.Cascades[i] = newTiling(mgl64.Vec2{c.side, c.side}, c.angle, drift)
		u.Choppiness[i] = float32(choppiness)
		u.SetUp[i] = float32(choppiness * c.moments[1])
		u.LevelsOfMetre[i] = float32(math.Log2(Texels / c.side))
		u.SlopeVariances[i] = float32(c.moments[2])
		u.LeastGains[i], u.Wavenumbers[i] = 1, float32(c.least)
		if c.moments[0] > 0 {
			u.LeastGains[i] = float32(min(shelteredShare*o.Weather.Height()/c.height(), 1))
			u.Wavenumbers[i] = float32(c.moments[1] / c.moments[0])
		}
		// Waves under a quarter of the peak's length hardly feel the bed where it does.
		u.WarpWeights[i] = float32(mgl64.Clamp(2-c.least/(2*peak), 0, 1))
	}
}

// fillFoam stretches the foam texture along the wind, a little for bubbles and far for streaks. The pattern could only
// turn about some far point, and would slide, so it keeps to a few directions.
func (o *Ocean) fillFoam(u *uniforms, drift mgl64.Vec2) {
	const (
		step     = math.Pi / 6
		foamWrap = 16 // as in water/waves.glsl
		// Windrows begin when this share of the surface breaks, which is a near gale, and have at most this much foam.
		firstWindrows, mostWindrows = 0.006, 0.45
	)
	bubbles, streaks := mgl64.Vec2{6.7, 3.4}, mgl64.Vec2{410, 47} // metres in a repeat
	angle := step * math.Round(radians(o.Scene.Water.Wind)/step)
	u.FoamTiling = newTiling(bubbles.Mul(foamWrap), angle, drift)
	u.StreakTiling = newTiling(streaks, angle, drift)
	share := o.Weather.breakingShare() * min(o.Weather.WindSea.Height, 1)
	u.Windrows = float32(mostWindrows * max(1-firstWindrows/share, 0))
}

func narrow(v mgl64.Vec2) mgl32.Vec2 { return mgl32.Vec2{float32(v[0]), float32(v[1])} }
