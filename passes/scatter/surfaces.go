package scatter

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

type displaceBlock struct{ Amount, Noise, Detail float32 }

func (e *effect) displace(d *scene.Displace) {
	e.uses = append(e.uses, e.sample("map", d.Map))
	configure(e, func() displaceBlock {
		return displaceBlock{float32(d.Amount) * float32(draw.Flag(d.Map != nil)), float32(d.Noise), float32(d.Detail)}
	})
	if e.settings.Object != nil {
		e.overObject(spirv.Builtin("scatter/displace.frag"), materialSides)
	} else {
		e.overTexture(spirv.Builtin("scatter/warp.frag"))
	}
}

type snowBlock struct {
	Color          mgl32.Vec3
	Depth, LeastUp float32
}

func (e *effect) snow(s *scene.Snow) {
	configure(e, func() snowBlock {
		return snowBlock{draw.Vec3(s.Color), float32(s.Depth), float32(math.Cos(mgl64.DegToRad(s.Slope)))}
	})
	e.overObject(spirv.Builtin("scatter/snow.frag"), materialSides)
}

type shatterBlock struct {
	Center                       mgl32.Vec3
	Progress                     float32
	Reach                        mgl32.Vec3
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
		center, reach := draw.TransformBox(mgl64.Scale3D(object.Scale.Elem()), box.Center(), box.Size().Mul(0.5))
		return shatterBlock{
			Center: draw.Vec3(center), Reach: draw.Vec3(reach), Progress: float32(progress(s, e.World.Time)),
			Cell:     float32(s.Cell) * float32(draw.Flag(s.Shards == nil)),
			Distance: float32(s.Distance), Tumble: float32(mgl64.DegToRad(s.Tumble)), Fall: float32(s.Fall), Dust: float32(s.Dust),
		}
	})
	e.overObject(spirv.Builtin("scatter/shatter.frag"), bothSides)
}

func progress(s *scene.Shatter, time float64) float64 {
	p := s.Progress + s.Speed*time
	if s.Repeat {
		return 0.5 - 0.5*math.Cos(math.Pi*p)
	}
	return min(max(p, 0), 1)
}
