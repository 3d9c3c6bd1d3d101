// Package water simulates and draws a sea: a tile of waves that repeats without end, with a local field of detail that
// moves over it, or else an ocean. docs/water.md and docs/ocean.md describe the settings and the methods.
//
// A [Sea] needs only a graph to run, take drops and answer queries. The renderer adds bodies and a surface.
package water

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/solver"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
	"github.com/tarn3d/tarn/water/internal/ocean"
)

// ErrNoWater is returned for a scene whose Water is nil.
var ErrNoWater = errors.New("the scene has no water; set its Water to scene.NewWater()")

// Sea is the water of one scene. It outlives graphs: declare it in each one that its runner loads.
type Sea struct {
	seed     uint64
	scene    *scene.Scene
	shape    shape
	stepping stepping
	field    fieldUniforms
	// drift is the metres that the current has moved the water, and driftStep its part from the last tick. All waves are
	// simulated in the frame that moves with it.
	drift, driftStep mgl64.Vec2
	// epoch is the seconds on the clock at tick 0. The current is taken to have been the same all through them.
	epoch float64
	// origin is the local field's first texel, in whole texels of that frame.
	origin mgl64.Vec2
	// ocean is that of the graph that was last declared, and loadedOcean that of the last one to be loaded, whose images
	// hold its waves. Each is nil for a graph with a tile, or with no water.
	ocean, loadedOcean *ocean.Ocean
	// shift is the texels that the origin moved in this tick.
	shift struct{ Shift [2]int32 }
	// A grid sleeps until something disturbs it.
	tileAwake, localAwake bool

	// tile holds height and velocity. local holds its difference from the tile in those, and then foam.
	tile, local graph.Image
	drops       drops
	queries     queries
	immediate   immediate
	splashes    splashes
	bodies      bodies

	// period is what [Sea.Repeat] was given.
	period ocean.Period
}

// shape is what a graph's resources depend on.
type shape struct {
	tileSize, localSize int // texels along a side
	tileMetres          float64
	isOcean             bool
}

func shapeOf(w *scene.Water) shape {
	if w.Ocean != nil {
		return shape{emptyTile, ocean.Texels, emptyTile * texelOf(w), true}
	}
	return shape{w.Size, w.Local.Size, w.Tile, false}
}

// texelOf is the metres along a texel of the local field. An ocean's has a fixed number of them, over the same square.
func texelOf(w *scene.Water) float64 {
	texel := w.Tile / float64(w.Size)
	if w.Ocean != nil {
		texel *= float64(w.Local.Size) / ocean.Texels
	}
	return texel
}

// fieldUniforms is the block Field of water/field.glsl.
type fieldUniforms struct {
	Solver              solver.Solver
	Corner              [2]int32
	TileSize, LocalSize int32
	Texel               float32
	StepsPerSecond      float32
}

// NewSea returns a sea whose wind and rain follow from a seed.
func NewSea(seed uint64) *Sea { return &Sea{seed: seed} }

// Declare adds the passes that step the scene's water in each tick. Changes to its settings take
// effect at the next tick, unless they make the sea [Sea.Stale].
//
// The graph gains two RG32F images. "water.tiled" holds the tile's height and velocity. "water.local",
// which a frame fills if it is kept, holds the local field's whole height and the tile's part of it.
// An ocean has only the second.
func (s *Sea) Declare(g *graph.Graph, of *scene.Scene) error {
	if of == nil {
		return ErrNoWater
	}
	if err := s.begin(g, of, of.StartTime); err != nil {
		return err
	}
	s.addShelter(g, nil)
	if s.ocean != nil {
		s.addOcean(g, nil)
	} else {
		s.addSteps(g, nil)
	}
	return nil
}

// Stale reports whether the scene has changed so that the sea must be declared in a new graph.
func (s *Sea) Stale() bool {
	if s.scene == nil || s.scene.Water == nil {
		return true
	}
	t, err := tune(s.scene.Water, s.scene.TickRate)
	return err != nil || s.isReshaped(t) || s.bodies.stale()
}

// isReshaped reports whether the water, with some stepping, needs other resources or passes.
func (s *Sea) isReshaped(t stepping) bool {
	return t.substeps != s.stepping.substeps || shapeOf(s.scene.Water) != s.shape || s.ocean != nil && s.ocean.Stale()
}

// Origin is the world x and z of the corner of the local field's first texel.
func (s *Sea) Origin() mgl64.Vec2 { return s.origin.Mul(s.stepping.texel).Add(s.drift) }

// driftSince is the metres that the current moves the water from the last tick to a frame, which lies before it.
func (s *Sea) driftSince(frame graph.Clock) mgl64.Vec2 { return s.driftStep.Mul(frame.Blend - 1) }

// begin declares the tile's two grids, and the passes of a tick that come before wakes and the solver's steps.
func (s *Sea) begin(g *graph.Graph, of *scene.Scene, epoch float64) error {
	if of.Water == nil {
		return ErrNoWater
	}
	if err := of.Check(); err != nil {
		return err
	}
	stepping, err := tune(of.Water, of.TickRate)
	if err != nil {
		return err
	}
	s.scene, s.stepping = of, stepping
	s.drift, s.epoch = s.drift.Add(of.Water.Current.Mul(epoch-s.epoch)), epoch
	s.bodies.world = nil
	if shape := shapeOf(of.Water); shape != s.shape {
		s.shape = shape
		s.origin = s.wantedOrigin()
	}
	s.updateField()
	s.newSplashes(g)
	g.Prepare(graph.EachTick, s.beginTick)
	s.gatherDrops(g)
	s.chooseOcean(g, of.Water)
	if s.ocean != nil {
		return nil
	}
	grid := func(name string, format vk.Format, size int) graph.Image {
		image := graph.NewImage(g, name, graph.ImageDesc{
			Life: graph.PingPong, Format: format, Width: size, Height: size, Key: fmt.Sprint(s.shape),
		})
		g.Keep(image)
		return image
	}
	s.tile = grid("water.tiled", vk.RG32F, s.shape.tileSize)
	s.local = grid("water.difference", vk.RGBA32F, s.shape.localSize)
	s.addInitialWaves(g)
	s.addSplashes(g)
	s.addScroll(g)
	s.addDrops(g)
	return nil
}

func (s *Sea) updateField() {
	corner := s.inTile(s.origin)
	s.field = fieldUniforms{
		Solver: s.stepping.Solver, Corner: [2]int32{int32(corner[0]), int32(corner[1])},
		TileSize: int32(s.shape.tileSize), LocalSize: int32(s.shape.localSize),
		Texel: float32(s.stepping.texel), StepsPerSecond: float32(s.stepping.stepsPerSecond),
	}
}

func (s *Sea) fieldUse() graph.Use { return graph.Uniform("field", &s.field) }

// probeUses feed water/probe.glsl.
func (s *Sea) probeUses(more ...graph.Use) []graph.Use {
	return append([]graph.Use{s.fieldUse(), s.tile.Read("waterTile"), s.local.Read("waterLocal")}, more...)
}

// inTile takes a position, in texels from the world's origin, to the texels of the tile.
func (s *Sea) inTile(texels mgl64.Vec2) mgl32.Vec2 {
	size := float64(s.shape.tileSize)
	return mgl32.Vec2{float32(wrap(texels[0], size)), float32(wrap(texels[1], size))}
}

// gridCoordinates takes x and z of the world to texels of the tile and of the local field.
func (s *Sea) gridCoordinates(point mgl64.Vec2) (inTile, inLocal mgl32.Vec2) {
	texels := point.Sub(s.drift).Mul(1 / s.stepping.texel)
	return s.inTile(texels), toFloat32(texels.Sub(s.origin))
}

// wrap is x modulo a period, which is a whole number. It is never negative.
func wrap(x, period float64) float64 {
	const exactBelow = 1 << 52 // where a whole number of periods, of whole texels, needs no rounding
	if math.Abs(x) < exactBelow {
		x -= period * math.Trunc(x/period) // several times faster than math.Mod
	} else {
		x = math.Mod(x, period)
	}
	if x < 0 {
		x += period
	}
	return x
}

// toFloat32 converts a vector, and clamps it so that even its square is finite.
func toFloat32(v mgl64.Vec2) mgl32.Vec2 {
	const far = 1e15
	return mgl32.Vec2{float32(mgl64.Clamp(v[0], -far, far)), float32(mgl64.Clamp(v[1], -far, far))}
}

// xz is the horizontal part of a vector.
func xz(v mgl64.Vec3) mgl64.Vec2 { return mgl64.Vec2{v[0], v[2]} }

// finite reports whether all the values are finite as float32.
func finite(values ...float64) bool {
	for _, v := range values {
		if !(math.Abs(v) <= math.MaxFloat32) {
			return false
		}
	}
	return true
}

func compute(name string) vk.Program { return vk.Program{Compute: spirv.Builtin("water/" + name)} }
