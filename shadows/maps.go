package shadows

import (
	"image"
	"iter"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// shadowMap is one light's tiles of the atlas.
type shadowMap struct {
	light  *gpuscene.Light
	record record
	tiles  []tile
}

// tile is one view of the casters.
type tile struct {
	area    image.Rectangle
	view    gpuscene.View
	viewUse graph.Use
	casters gpuscene.List
	// gathered is the view and the scene's revision for which the casters were found, and signature what Gather gave.
	gathered  contents
	signature uint64
	// idle says that nothing looks it up in this frame.
	idle bool
	// wanted is what the tile should hold in this frame, and held what it does.
	wanted, held contents
	// isRedrawn says that the two differed when this frame began.
	isRedrawn bool
}

// contents decides a tile's texels.
type contents struct {
	known         bool
	origin        mgl64.Vec3
	clipFromWorld mgl64.Mat4
	// casters and others are signatures of the objects, and of the other casters.
	casters, others uint64
}

func (t *tile) middle() mgl64.Vec2 {
	return mgl64.Vec2{float64(t.area.Min.X+t.area.Max.X) / 2, float64(t.area.Min.Y+t.area.Max.Y) / 2}
}

func (t *tile) halfSide() float64 { return float64(t.area.Dx()) / 2 }

// look aims the tile. It is drawn relative to its own eye, so the camera's motion changes no texel.
func (t *tile) look(eye mgl64.Vec3, facing mgl64.Mat3, clipFromView mgl64.Mat4) {
	clipFromView.Set(1, 1, -clipFromView.At(1, 1)) // texel rows count along the light's up
	if t.view.Eye != eye || t.view.Facing != facing || t.view.ClipFromView != clipFromView {
		t.view.Origin, t.view.Eye, t.view.Facing, t.view.ClipFromView = eye, eye, facing, clipFromView
		t.view.Update()
	}
}

// declareMaps returns the atlas.
func (s *Shadows) declareMaps(g *graph.Graph, maps []*shadowMap) graph.Image {
	limit := s.context.Device.Info().MaxImageSize
	size := image.Pt(1, 1)
	if len(maps) > 0 {
		size = pack(maps, s.size, limit)
		size.X = min(size.X+rowPadding, limit)
	}
	atlas := graph.NewImage(g, "shadows.atlas", graph.ImageDesc{Life: graph.Persistent, Format: vk.Depth32, Width: size.X, Height: size.Y})
	casterPrograms := s.casterPrograms()
	if len(maps) == 0 { // it lists them even so, and then the first light to cast a shadow compiles nothing
		g.Add(graph.Pass{Name: "lit/no shadows", When: graph.Once, Uses: []graph.Use{atlas.ClearTo(nil)}, Programs: casterPrograms})
	}
	uses := append(s.scene.MeshUses(), atlas.DrawTo())
	for _, m := range maps {
		for i := range m.tiles {
			t := &m.tiles[i]
			t.viewUse = t.view.Use()
			t.view.Clamped = m.light.Type == gpuscene.Sun
		}
		g.Prepare(graph.EachFrame, func(graph.Clock) error {
			s.aim(m)
			return nil
		})
		name := "shadows/" + s.scene.Lights.NameOf(m.light)
		g.Add(graph.Pass{
			Name: name, Uses: uses, Area: m.area(), Programs: casterPrograms,
			Skip:   func() bool { return !m.anyTile(func(t *tile) bool { return t.isRedrawn }) },
			Record: func(c *graph.Context) { s.drawTiles(c, m) },
		})
		s.addOtherCasters(g, name, m, atlas)
		casterPrograms = nil // once is enough
	}
	return atlas
}

// casterPrograms lists what draws the casters for a light of any type. A sun's maps clamp their depth.
func (s *Shadows) casterPrograms() iter.Seq[vk.Program] {
	clamped := func(d *gpuscene.Drawable) vk.Program {
		program := depthProgram(d)
		program.DepthClamp = true
		return program
	}
	return programs.Join(s.scene.Programs(casts, depthProgram), s.scene.Programs(casts, clamped))
}

// aim fits a map's tiles to this frame, and finds what each should hold.
func (s *Shadows) aim(m *shadowMap) {
	switch m.light.Type {
	case gpuscene.Sun:
		m.aimCascades(s.scene, s.withOtherCasters(s.scene.CasterBounds), s.camera)
	case gpuscene.OrthographicProjector:
		m.aimOrthographic(s.withOtherCasters(s.scene.Bounds), s.camera)
	default:
		m.aimPerspective(s.camera)
	}
	s.write(m.light, &m.record)
	for i := range m.tiles {
		t := &m.tiles[i]
		if t.idle {
			t.isRedrawn = false
			continue
		}
		t.gather(s.scene)
		t.wanted = contents{known: true, casters: t.signature, others: s.otherCastersIn(t)}
		if t.wanted.casters != 0 || t.wanted.others != 0 { // an empty tile is the same from everywhere
			t.wanted.origin, t.wanted.clipFromWorld = t.view.Origin, t.view.ClipFromWorld
		}
		t.held.known = t.held.known && s.scene.Source.Render.ShadowCache
		t.isRedrawn = t.held != t.wanted
	}
}

// gather culls the casters, unless neither the scene nor the tile's view has changed since it last did.
func (t *tile) gather(s *gpuscene.Scene) {
	now := contents{known: true, origin: t.view.Origin, clipFromWorld: t.view.ClipFromWorld, casters: s.Revision()}
	if now != t.gathered {
		t.gathered = now
		t.signature = t.casters.Gather(s, &t.view, gpuscene.ByMesh, casts)
	}
}

// area is the part of the atlas that the map's tiles fill.
func (m *shadowMap) area() (area image.Rectangle) {
	for i := range m.tiles {
		area = area.Union(m.tiles[i].area)
	}
	return area
}

func (m *shadowMap) anyTile(test func(*tile) bool) bool {
	for i := range m.tiles {
		if test(&m.tiles[i]) {
			return true
		}
	}
	return false
}

func (s *Shadows) drawTiles(c *graph.Context, m *shadowMap) {
	for i := range m.tiles {
		t := &m.tiles[i]
		if !t.isRedrawn {
			continue
		}
		c.Viewport(t.area)
		c.ClearDepth(0)
		c.Bind(t.viewUse)
		t.casters.Sort(s.scene, &t.view)
		t.casters.Bind(c)
		cullsBacks := s.startsOutsideSolids(m, t)
		t.casters.Draw(c, s.scene, func(d *gpuscene.Drawable) vk.Program {
			p := depthProgram(d)
			p.DepthClamp = t.view.Clamped
			p.Mirrored = d.Mirrored != t.view.Mirrored
			p.Cull = vk.CullNone
			if cullsBacks && isSolid(d) {
				p.Cull = vk.CullBack
			}
			return p
		})
		t.held = t.wanted
	}
}

// startsOutsideSolids reports whether a tile's near plane is sure to lie within none. A solid's far side is then
// hidden by its near one, and need not be drawn.
func (s *Shadows) startsOutsideSolids(m *shadowMap, t *tile) bool {
	switch m.light.Type {
	case gpuscene.Sun:
		return true
	case gpuscene.OrthographicProjector:
		return false
	}
	const nearCorners = 4 * nearPlane // further than the corners of that plane are from the eye
	return !t.casters.AnyAround(s.scene, &t.view, nearCorners, isSolid)
}

func isSolid(d *gpuscene.Drawable) bool {
	return d.Mesh.Closed && !d.Deformed && !d.Material.Masks() && !d.Material.Displaces()
}

// depthProgram draws an item's depth, as its material cuts and displaces it. Points need the size that draw/mesh.vert
// gives them.
func depthProgram(d *gpuscene.Drawable) vk.Program {
	program := d.BareProgram(spirv.Builtin("draw/depth.vert"))
	if d.Material.Masks() || program.Topology == vk.Points {
		program = d.Program(spirv.Builtin("draw/mesh.vert"), spirv.Builtin("shadows/cutout.frag"))
	} else if d.Material.Displaces() {
		program = d.Program(spirv.Builtin("draw/mesh.vert"), nil)
	}
	program.DepthTest, program.DepthWrite = vk.GreaterOrEqual, true
	return program
}
