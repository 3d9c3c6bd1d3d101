package scatter

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/geom"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

// displaceBlock is the block of scatter/displace.glsl.
type displaceBlock struct{ Amount, Noise, Detail float32 }

func (e *effect) displace(d *scene.Displace) {
	e.uses = append(e.uses, e.sample("map", d.Map))
	configure(e, func() displaceBlock {
		block := displaceBlock{Noise: float32(d.Noise), Detail: float32(d.Detail)}
		if d.Map != nil {
			block.Amount = float32(d.Amount)
		}
		return block
	})
	if e.settings.Object != nil {
		e.overObject(spirv.Builtin("scatter/displace.frag"), materialSides)
	} else {
		e.overTexture(spirv.Builtin("scatter/warp.frag"))
	}
}

// snowBlock is the block of scatter/snow.frag.
type snowBlock struct {
	Color          mgl32.Vec3
	Depth, LeastUp float32
}

func (e *effect) snow(s *scene.Snow) {
	configure(e, func() snowBlock {
		return snowBlock{glsl.Vec3(s.Color), float32(s.Depth), float32(math.Cos(mgl64.DegToRad(s.Slope)))}
	})
	e.overObject(spirv.Builtin("scatter/snow.frag"), materialSides)
}

// shatterBlock is the block of scatter/shatter.frag.
type shatterBlock struct {
	Center                       mgl32.Vec3
	Progress                     float32
	HalfExtent                   mgl32.Vec3
	Cell                         float32
	Distance, Tumble, Fall, Dust float32
}

func (e *effect) shatter(s *scene.Shatter) {
	object := e.settings.Object
	box := object.Model.Bounds()
	shards, sampler := e.lookup(s.Shards)
	e.uses = append(e.uses, shards.Sample("shards", sampler.Nearest()))
	e.variant = func() uint32 { return uint32(s.Mode) }
	configure(e, func() shatterBlock {
		scale := e.World.TransformOf(object).Scale
		center, halfExtent := geom.TransformBox(mgl64.Scale3D(scale.Elem()), box.Center(), box.Size().Mul(0.5))
		var cell float64
		if s.Shards == nil {
			cell = s.Cell
		}
		return shatterBlock{
			Center: glsl.Vec3(center), HalfExtent: glsl.Vec3(halfExtent), Progress: float32(progress(s, e.World.Time)),
			Cell:     float32(cell),
			Distance: float32(s.Distance), Tumble: float32(mgl64.DegToRad(s.Tumble)), Fall: float32(s.Fall), Dust: float32(s.Dust),
		}
	})
	e.overObject(spirv.Builtin("scatter/shatter.frag"), bothSides)
}

// progress is how far a shatter has gone at a time in seconds, from 0 to 1. One that repeats eases there and back.
func progress(s *scene.Shatter, time float64) float64 {
	p := s.Progress + s.Speed*time
	if s.Repeat {
		return 0.5 - 0.5*math.Cos(math.Pi*p)
	}
	return min(max(p, 0), 1)
}
