package particles

import (
	"cmp"
	"hash/crc32"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// ropeRing is the vertices around a rope; the last repeats the first, for the texture's seam.
const ropeRing = 7

var defaultClothMaterial = scene.NewMaterial()

// Adopt gives the cloth its settings, and returns the object that shows it, named "cloth." and the name.
// It carries on from the last graph, unless its name, grid or size has changed.
func (l *Cloth) Adopt(name string, settings *scene.Cloth, world *gpuscene.Scene, seed uint64) *gpuscene.Driven {
	name = "cloth." + name
	if l.driven == nil || l.driven.Object.Name != name || l.grid != gridOf(settings) {
		l.restart(name, gridOf(settings), seed)
	}
	l.settings, l.world = settings, world
	if l.sim.ticks == 0 {
		l.corner = settings.Position
		if settings.Follow != nil {
			_, worldFromParent := world.RigidTransforms(settings.Follow)
			l.corner = worldFromParent.Mul4x1(l.corner.Vec4(1)).Vec3()
		}
	}
	l.Follow()
	return l.driven
}

// restart forgets the simulation, and makes a new object to show it.
func (l *Cloth) restart(name string, grid clothGrid, seed uint64) {
	*l = Cloth{grid: grid, key: freshKey(), material: new(scene.Material)}
	object := scene.NewObject(name, scene.NewModel(grid.mesh()))
	object.Material = l.material
	object.Collide = false
	l.driven = &gpuscene.Driven{Object: object}
	// Each cloth starts its gusts at one of a thousand phases, so that flags side by side do not wave in step.
	const phases, radiansApart = 1000, 0.618
	phase := float32((uint64(crc32.ChecksumIEEE([]byte(name)))+seed)%phases) * radiansApart
	l.uniforms.GustPhases = mgl32.Vec3{phase, 2 * phase, 3 * phase}
}

// Follow copies the settings' material, made double-sided, and their CastShadow to the object that shows the cloth,
// and follows any teleport with its bounds. The renderer calls it before each tick and frame. Before Adopt it does nothing.
func (l *Cloth) Follow() {
	if l.settings == nil {
		return
	}
	*l.material = *cmp.Or(l.settings.Material, defaultClothMaterial)
	l.material.DoubleSided = true
	l.driven.Object.CastShadow = l.settings.CastShadow
	l.noticeJump()
	l.updateBounds()
}

// updateBounds centres the object on the cloth's first point, with bounds that hold the cloth in any pose.
func (l *Cloth) updateBounds() {
	const (
		stretch = 1.1
		drift   = 2 // metres that a cloth with no pins may have moved since its corner was read back
	)
	radius := stretch*math.Hypot(l.grid.width, l.grid.height) + l.settings.Thickness
	switch l.settings.Pin {
	case scene.PinNone:
		radius += drift
	case scene.PinEnds:
		radius = max(radius, stretch*l.rope.span+l.settings.Thickness)
	}
	l.driven.Object.Position = l.corner
	l.driven.Bounds = scene.Bounds{Min: mgl64.Vec3{-radius, -radius, -radius}, Max: mgl64.Vec3{radius, radius, radius}}
}

// Shape returns the dimensions of the cloth's dump, which lists positions in the world: rows, columns and 3.
func (l *Cloth) Shape() []int { return []int{l.grid.rows, l.grid.columns, 3} }

// mesh returns the flat cloth, or a rope's tube unrolled. Only its triangles and texture coordinates last, as the
// device rewrites the rest.
func (c clothGrid) mesh() *scene.Mesh {
	columns, rows := c.columns, c.rows
	if c.isRope() {
		columns, rows = ropeRing, columns*rows
	}
	m := new(scene.Mesh)
	for row := range rows {
		for column := range columns {
			uv := mgl32.Vec2{float32(column) / float32(columns-1), float32(row) / float32(rows-1)}
			m.UVs[0] = append(m.UVs[0], uv)
			m.Positions = append(m.Positions, mgl32.Vec3{uv[0] * float32(c.width), -uv[1] * float32(c.height), 0})
			m.Normals = append(m.Normals, mgl32.Vec3{0, 0, 1})
			m.Tangents = append(m.Tangents, mgl32.Vec4{1, 0, 0, 1})
			if row+1 < rows && column+1 < columns {
				corner := uint32(row*columns + column)
				below := corner + uint32(columns)
				m.Indices = append(m.Indices, corner, below, below+1, corner, below+1, corner+1)
			}
		}
	}
	return m
}

// addMesh adds the pass that writes the cloth's vertices into the world's geometry, between the previous positions
// and the present ones.
func (l *Cloth) addMesh(g *graph.Graph, world *gpuscene.Scene, previous graph.Image) {
	var mesh struct { // the push constants of particles/cloth_mesh.comp
		Turn        [3]mgl32.Vec4
		Origin      mgl32.Vec3
		Blend       float32
		OriginShift mgl32.Vec3
		Radius      float32
		Facing      mgl32.Vec3
		Ring, First int32
	}
	mesh.Ring = 1
	if l.grid.isRope() {
		mesh.Ring = ropeRing
	}
	geometry := &world.Geometry
	g.Add(graph.Pass{
		Name: "particles/cloth mesh", Program: compute("cloth_mesh.comp"),
		Uses: []graph.Use{
			geometry.Positions.Modify("Positions"), geometry.Normals.Modify("Normals"), geometry.Tangents.Modify("Tangents"),
			l.places.Read("places"), previous.Read("previousPlaces"), graph.Push(&mesh),
		},
		Record: func(c *graph.Context) {
			origin, turn := l.jump.shown(l.sim.origin)
			mesh.Turn = glsl.Rows(turn.Mat4(), mgl64.Vec3{})
			mesh.Origin = glsl.Vec3(origin.Sub(world.PositionOf(l.driven.Object)))
			mesh.OriginShift = l.uniforms.OriginShift
			mesh.Radius = float32(l.settings.Thickness)
			facing := l.sim.frame.Col(2).Vec3()
			if l.strung {
				facing = l.rope.normal
			}
			mesh.Facing = glsl.Vec3(turn.Mul3x1(facing))
			mesh.First = int32(world.ItemsOf(l.driven.Object)[0].BaseVertex())
			mesh.Blend = float32(c.Clock().Blend)
			if l.sim.ticks == 0 || l.jump.isPending { // there are no previous positions here
				mesh.Blend = 1
			}
			c.Dispatch(l.grid.columns*l.grid.rows*int(mesh.Ring), 1, 1)
		},
	})
}
