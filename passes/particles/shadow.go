package particles

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// caster is the [frame.ShadowCaster] of one system in one graph.
type caster struct {
	billboards
	frame *frame.Frame
	// block and tile are filled for each tile, and blockUse and tileUse feed them.
	block             appearance
	tile              shadowTile
	blockUse, tileUse graph.Use

	state    casterState
	revision uint64
}

// shadowTile is the block of particles/shadow.glsl, which describes its members.
type shadowTile struct {
	Limits         mgl32.Vec4
	Scroll         [2]uint32
	TexelsPerMetre float32
}

// casterState is all that decides a system's shadow from one view.
type casterState struct {
	ticks          int64
	uniforms       uniforms   // which place the particles before the first tick
	appearance     appearance // as from the system's own origin
	spriteRevision uint64
	// sceneRevision counts only before the first tick, when particles move with the surface that they start on.
	sceneRevision uint64
}

// newCaster adds what a system needs to cast shadows. Call it after DeclareIn.
func newCaster(f *frame.Frame, s *System) *caster {
	c := &caster{billboards: billboards{System: s}, frame: f}
	c.blockUse = graph.Uniform("appearance", &c.block)
	c.tileUse = graph.Push(&c.tile)
	s.addBounds(f.Graph, f.Scene)
	f.Graph.Prepare(graph.EachFrame, c.prepare)
	return c
}

// prepare notices whether the shadow has changed since the last frame.
func (c *caster) prepare(clock graph.Clock) error {
	now := casterState{ticks: c.sim.ticks, uniforms: c.uniforms}
	now.appearance.update(c.System, c.sim.origin, clock.Blend)
	if c.sim.ticks == 0 {
		now.sceneRevision = c.frame.Scene.Revision()
	}
	isTracked := true
	if c.structure.texture != nil {
		now.spriteRevision, isTracked = c.frame.Textures.Revision(c.structure.texture)
	}
	if now != c.state || !isTracked {
		c.state = now
		c.revision++
	}
	return nil
}

// Bounds is the held box, unless the settings have outgrown it since the last tick. A frame must not change that box,
// or later ones would depend on which were drawn.
func (c *caster) Bounds() scene.Bounds {
	now := *c.bounds
	now.hold(c.estimateBounds(c.frame.Scene))
	return now.held
}

func (c *caster) Revision() uint64 { return c.revision }

func (c *caster) Uses() []graph.Use {
	return c.shapeUses(c.blockUse, c.tileUse, c.spriteUse(c.frame.Graph, c.frame.Textures))
}

func (c *caster) Program() vk.Program {
	return c.withStyle(vk.Program{Vertex: spirv.Builtin("particles/shadow.vert"), Fragment: spirv.Builtin("particles/shadow.frag")})
}

func (c *caster) Draw(context *graph.Context, tile frame.ShadowTile) {
	// Lookups beyond a tile are clamped to its rim, so a particle there would shadow all that lies further out.
	const rim = 2 // texels
	view, inner := tile.View, tile.Area.Inset(rim)
	texelsPerMetre := view.ClipFromView.At(0, 0) * float64(tile.Area.Dx()) / 2
	c.tile = shadowTile{
		Limits:         mgl32.Vec4{float32(inner.Min.X), float32(inner.Min.Y), float32(inner.Max.X), float32(inner.Max.Y)},
		TexelsPerMetre: float32(texelsPerMetre),
	}
	if view.Clamped { // a sun's cascade follows the camera in whole texels, and the dither must not
		eye := view.Facing.Transpose().Mul3x1(view.Eye)
		for axis := range c.tile.Scroll {
			c.tile.Scroll[axis] = uint32(int64(math.Round(eye[axis] * texelsPerMetre)))
		}
	}
	c.block.update(c.System, view.Origin, context.Clock().Blend)
	context.Bind(c.blockUse)
	context.Bind(c.tileUse)
	context.Draw(c.allSlots())
}
