package water

import (
	"errors"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const (
	// spongeLoss is the sponge layer's greatest damping rate, times the time that a wave takes to cross the layer.
	spongeLoss = 5
	// foamSeconds is the time in which foam falls to 1/e.
	foamSeconds = 3
	// foamDiffusion is in square metres a second.
	foamDiffusion = 0.04
)

// localStep is the push constants of water/local.comp, which describes them.
type localStep struct{ SpongeWidth, SpongeDamping, SpongeMatch, Courant, FoamKept, FoamSpread float32 }

// newLocalStep sizes the sponge layer: a border of the local field that absorbs outgoing waves. Its damping σ rises
// with the square of the distance into it.
func newLocalStep(t stepping, size int) localStep {
	const (
		narrowest, widest = 16, 32 // texels, unless the field is too small
		narrowestMatched  = 8
		matchedShare      = 0.8
		greatestSpread    = 0.5 // which keeps the explicit diffusion of foam from oscillating
	)
	width := float64(min(max(size/8, narrowest), widest, size/4))
	damping := spongeLoss * t.courant / width
	var match float64
	if width >= narrowestMatched && t.courant > 0 {
		// Damping both height and velocity by σ(x) reflects long waves. An outgoing wave passes exactly if
		// the force gains c σ'(x) H. All of that would be on the edge of stability.
		match = matchedShare * t.courant * 2 * damping / width / t.Drive()
	}
	return localStep{
		SpongeWidth: float32(width), SpongeDamping: float32(damping), SpongeMatch: float32(match), Courant: float32(t.courant),
		FoamKept:   float32(math.Exp(-1 / (foamSeconds * t.stepsPerSecond))),
		FoamSpread: float32(min(4*foamDiffusion/(t.texel*t.texel*t.stepsPerSecond), greatestSpread)),
	}
}

// wantedOrigin is the origin, in whole texels, that centres the local field on its position or on what it follows.
func (s *Sea) wantedOrigin() mgl64.Vec2 {
	local := &s.scene.Water.Local
	centre := local.Position
	switch {
	case local.Follow != nil:
		centre = xz(s.positionOf(local.Follow))
	case local.FollowCamera:
		centre = xz(s.eye())
	}
	centre = centre.Sub(s.drift)
	half := float64(s.shape.localSize) / 2
	return mgl64.Vec2{math.Floor(centre[0]/s.stepping.texel - half + 0.5), math.Floor(centre[1]/s.stepping.texel - half + 0.5)}
}

// positionOf is an object's position in the world. A sea that has no world knows nothing of parents.
func (s *Sea) positionOf(o *scene.Object) mgl64.Vec3 {
	if s.bodies.world == nil {
		return o.Position
	}
	return s.bodies.world.WorldOf(o).Position
}

// eye is the camera's position in the world.
func (s *Sea) eye() mgl64.Vec3 {
	camera := &s.scene.Camera
	switch {
	case s.bodies.world != nil:
		eye, _ := s.bodies.world.WorldCamera()
		return eye
	case camera.Follow != nil:
		return camera.Position.Add(camera.Follow.Position)
	}
	return camera.Position
}

// beginTick reads the scene's settings, moves the water with the current, and places the local field.
func (s *Sea) beginTick(graph.Clock) error {
	if s.scene.Water == nil {
		return ErrNoWater
	}
	stepping, err := tune(s.scene.Water, s.scene.TickRate)
	if err != nil {
		return err
	}
	if s.isReshaped(stepping) {
		return errors.New("the water's size or steps have changed; declare the sea in a new graph")
	}
	if s.bodies.world == nil && (s.ocean != nil || s.scene.Water.Current != mgl64.Vec2{}) { // a world has checked its scene
		if err := s.scene.CheckSettings(anyObject); err != nil {
			return err
		}
	}
	s.driftStep = s.scene.Water.Current.Mul(1 / s.scene.TickRate)
	s.drift = s.drift.Add(s.driftStep)
	origin := s.wantedOrigin()
	size := float64(s.shape.localSize)
	if !finite(origin[:]...) {
		return errors.New("the local water's position is not finite")
	}
	for axis, shift := range origin.Sub(s.origin) {
		s.shift.Shift[axis] = int32(mgl64.Clamp(shift, -size, size))
	}
	s.stepping, s.origin = stepping, origin
	s.updateField()
	return nil
}

func anyObject(*scene.Object) bool { return true }

// addScroll adds the pass that moves the local field by whole texels.
func (s *Sea) addScroll(g *graph.Graph) {
	g.Add(graph.Pass{
		Name: "water/scroll", When: graph.EachTick, Program: compute("scroll.comp"),
		Uses: []graph.Use{s.fieldUse(), s.local.Read("before"), s.local.Write("after"), graph.Push(&s.shift)},
		Skip: func() bool { return !s.localAwake || s.shift.Shift == [2]int32{} },
	})
}

// leeUniforms is the block Lee of water/local.comp, which describes its members.
type leeUniforms struct {
	Gusts         [gustCount]wave
	Offset, Scale mgl32.Vec2
}

// shelterUse feeds the tile's shaders the shelter map, or a stand-in that they do not read.
func (s *Sea) shelterUse(g *graph.Graph) graph.Use {
	image := s.bodies.shelter.image
	if !image.Valid() {
		image = gpuscene.Blank(g, vk.Flat)
	}
	return image.Sample("shelterMap", clamped)
}

// leeOf places the shelter map over the local field, for a step with some weather.
func (s *Sea) leeOf(now *weather) leeUniforms {
	lee := leeUniforms{Gusts: now.Gusts}
	if !s.bodies.shelter.image.Valid() {
		return lee
	}
	area := s.bodies.shelter.made.area
	scale := float32(s.stepping.texel / area.Size[0])
	lee.Offset, lee.Scale = toFloat32(s.Origin().Sub(area.Corner).Mul(1/area.Size[0])), mgl32.Vec2{scale, scale}
	return lee
}

// addSteps steps the two grids in turn, since a barrier cancels the tile's waves of the same step.
// Then it adds the queries, and the image "water.local". The barriers may be nil.
func (s *Sea) addSteps(g *graph.Graph, barriers *barriers) {
	if barriers == nil {
		barriers = noBarriers(g)
	}
	var step localStep
	g.Prepare(graph.EachTick, func(graph.Clock) error {
		step = newLocalStep(s.stepping, s.shape.localSize)
		s.tileAwake = s.tileAwake || s.scene.Water.Agitation > 0 || s.scene.Water.Rain > 0
		s.localAwake = s.localAwake || barriers.present
		return nil
	})
	size := s.shape.localSize
	open := compute("local.comp")
	walled := open
	walled.Constants[0] = 1                                         // hasBarriers
	walled.Constants[1] = glsl.Bool(s.bodies.shelter.image.Valid()) // hasShelter
	shelter := s.shelterUse(g)
	var lee leeUniforms
	for substep := range s.stepping.substeps {
		now := s.addTileStep(g, substep)
		g.Add(graph.Pass{
			Name: "water/local", When: graph.EachTick, Program: open, Programs: programs.These(walled),
			Uses: []graph.Use{
				s.fieldUse(), s.local.Read("before"), s.local.Write("after"), s.tile.Read("tile"),
				barriers.image.Read("barriers"), graph.Push(&step), shelter, graph.Uniform("lee", &lee),
			},
			Skip: func() bool { return !s.localAwake },
			Record: func(c *graph.Context) {
				if barriers.present {
					lee = s.leeOf(now)
					c.Use(walled)
				}
				c.Dispatch(size, size, 1)
			},
		})
	}
	s.addQueries(g)
	totals := graph.NewImage(g, "water.local", graph.ImageDesc{Format: vk.RG32F, Width: size, Height: size})
	g.Add(graph.Pass{Name: "water/totals", Program: compute("totals.comp"), Uses: s.probeUses(totals.Write("totals"))})
}
