package shadows

import (
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// shadowMap is one lamp's tiles of the atlas.
type shadowMap struct {
	lamp     *draw.Lamp
	uniforms *shadowUniforms
	tiles    []tile
}

// tile is one view of the casters.
type tile struct {
	area    image.Rectangle
	view    draw.View
	viewUse graph.Use
	casters draw.List
	// idle says that nothing looks it up in this frame.
	idle bool
	// wanted is what the tile should hold in this frame, and held what it does.
	wanted, held contents
}

// contents decides a tile's texels.
type contents struct {
	known         bool
	origin        mgl64.Vec3
	clipFromWorld mgl64.Mat4
	casters       uint64
}

func (t *tile) middle() mgl64.Vec2 {
	return mgl64.Vec2{float64(t.area.Min.X+t.area.Max.X) / 2, float64(t.area.Min.Y+t.area.Max.Y) / 2}
}

func (t *tile) halfSide() float64 { return float64(t.area.Dx()) / 2 }

// look aims the tile. It is drawn relative to its own eye, so the camera's motion changes no texel.
func (t *tile) look(eye mgl64.Vec3, facing mgl64.Mat3, clipFromView mgl64.Mat4) {
	clipFromView[5] = -clipFromView[5] // texel rows count along the light's up
	t.view.Origin, t.view.Eye, t.view.Facing, t.view.ClipFromView = eye, eye, facing, clipFromView
	t.view.Update()
}

func (s *Shadows) declareMaps(g *graph.Graph, maps []*shadowMap, limit int) graph.Image {
	if len(maps) == 0 {
		return draw.Blank(g, vk.Flat)
	}
	size := pack(maps, s.size, limit)
	atlas := graph.NewImage(g, "shadows.atlas", graph.ImageDesc{
		Life: graph.Persistent, Format: vk.Depth32, Width: min(size.X+rowPadding, limit), Height: size.Y,
	})
	uses := slices.Concat([]graph.Use{atlas.DrawTo()}, s.world.Geometry.Uses(), s.world.MaterialUses())
	for _, m := range maps {
		for i := range m.tiles {
			t := &m.tiles[i]
			t.viewUse, t.view.Clamped = t.view.Use(), m.lamp.Beam == draw.SunBeam
		}
		g.Prepare(graph.EachFrame, func(graph.Clock) error {
			s.aim(m)
			return nil
		})
		g.Add(graph.Pass{
			Name: "shadows/" + m.lamp.Name, Uses: uses, Area: m.area(),
			Programs: s.world.Programs(casts, m.program),
			Skip:     func() bool { return !m.outdated() },
			Record:   func(c *graph.Context) { s.drawTiles(c, m) },
		})
	}
	return atlas
}

func (s *Shadows) aim(m *shadowMap) {
	switch m.lamp.Beam {
	case draw.SunBeam:
		m.aimCascades(s.world, s.camera)
	case draw.ParallelSlideBeam:
		m.aimParallel(s.world, s.camera)
	default:
		m.aimPerspective(s.camera)
	}
	for i := range m.tiles {
		t := &m.tiles[i]
		if t.idle {
			t.wanted = t.held
			continue
		}
		t.wanted = contents{known: true, casters: t.casters.Gather(s.world, &t.view, draw.ByMesh, casts)}
		if t.wanted.casters != 0 { // an empty tile is the same from everywhere
			t.wanted.origin, t.wanted.clipFromWorld = t.view.Origin, t.view.ClipFromWorld
		}
		t.held.known = t.held.known && s.world.Scene.Render.ShadowCache
	}
}

// area is the part of the atlas that the map's tiles fill.
func (m *shadowMap) area() (area image.Rectangle) {
	for i := range m.tiles {
		area = area.Union(m.tiles[i].area)
	}
	return area
}

// program draws a caster into any of the map's tiles.
func (m *shadowMap) program(item *draw.Item) vk.Program {
	program := depthProgram(item)
	program.DepthClamp = m.tiles[0].view.Clamped
	return program
}

func (m *shadowMap) outdated() bool {
	for i := range m.tiles {
		if m.tiles[i].held != m.tiles[i].wanted {
			return true
		}
	}
	return false
}

func (s *Shadows) drawTiles(c *graph.Context, m *shadowMap) {
	for i := range m.tiles {
		t := &m.tiles[i]
		if t.held == t.wanted {
			continue
		}
		c.Viewport(t.area)
		c.ClearDepth(0)
		c.Bind(t.viewUse)
		t.casters.Sort(s.world, &t.view, draw.ByMesh)
		// A solid's far side is hidden by its near one, unless the light starts within it.
		outside := m.lamp.Beam == draw.SunBeam || m.lamp.Beam != draw.ParallelSlideBeam && !t.casters.Any(s.world, t.startsIn)
		s.drawDepth(c, &t.casters, func(item *draw.Item) vk.Program {
			p := m.program(item)
			p.Cull, p.Mirrored = vk.CullNone, item.Mirrored != t.view.Mirrored
			if outside && solid(item) {
				p.Cull = vk.CullBack
			}
			return p
		})
		t.held = t.wanted
	}
}

func solid(item *draw.Item) bool { return item.Mesh.Closed && !item.Deformed && !item.Material.Masks() }

// startsIn reports whether the tile's near plane may lie within a solid.
func (t *tile) startsIn(item *draw.Item) bool {
	for axis, eye := range t.view.Eye {
		if math.Abs(eye-item.Center[axis]) > item.Reach[axis]+4*lampNear {
			return false
		}
	}
	return solid(item)
}

// depthProgram draws an item's depth, with the holes that its material has.
func depthProgram(item *draw.Item) vk.Program {
	program := item.BareProgram(spirv.Builtin("draw/depth.vert"))
	if item.Material.Masks() || program.Topology == vk.Points {
		program = item.Program(spirv.Builtin("shadows/cutout.frag"))
	}
	program.DepthTest, program.DepthWrite = vk.GreaterOrEqual, true
	return program
}

// drawDepth draws a list with programs that come from depthProgram.
func (s *Shadows) drawDepth(c *graph.Context, list *draw.List, programOf func(*draw.Item) vk.Program) {
	list.Bind(c)
	for _, batch := range list.Batches {
		program := programOf(batch.Item)
		if program.Fragment != nil {
			s.world.BindMaterial(c, batch.Material)
		}
		c.Use(program)
		c.DrawIndexed(batch.Draw)
	}
}
