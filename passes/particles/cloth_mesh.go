package particles

import (
	"cmp"
	"hash/crc32"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
)

// ropeRing is the vertices around a rope; the last repeats the first, for the texture's seam.
const ropeRing = 7

var plainCloth = scene.NewMaterial()

// Adopt gives the cloth its settings, and returns the object that shows it, named "cloth." and the name.
// It carries on from the last graph, unless its name, grid or size has changed.
func (l *Cloth) Adopt(name string, settings *scene.Cloth, world *draw.World, seed uint64) *draw.Driven {
	if name = "cloth." + name; l.driven == nil || l.driven.Object.Name != name || l.cut != cutOf(settings) {
		*l = Cloth{cut: cutOf(settings), key: freshKey()}
		l.driven = &draw.Driven{Object: scene.NewObject(name, scene.NewModel(l.cut.mesh()))}
		l.material = new(scene.Material)
		l.driven.Object.Material, l.driven.Object.Collide = l.material, false
		phase := float32((uint64(crc32.ChecksumIEEE([]byte(name)))+seed)%1000) * 0.618
		l.weave.Phases = mgl32.Vec3{phase, 2 * phase, 3 * phase}
	}
	if l.settings = settings; l.run.ticks == 0 {
		l.corner = settings.Position
		if settings.Follow != nil {
			_, carriage := world.CarriageOf(settings.Follow)
			l.corner = carriage.Mul4x1(l.corner.Vec4(1)).Vec3()
		}
	}
	l.Follow()
	return l.driven
}

// Follow copies the settings' look to the object. Call it before the world's Sync.
func (l *Cloth) Follow() {
	*l.material = *cmp.Or(l.settings.Material, plainCloth)
	l.material.DoubleSided, l.driven.Object.CastShadow = true, l.settings.CastShadow
	l.dress()
}

// dress keeps the object about the cloth, wherever it can reach.
func (l *Cloth) dress() {
	reach := 1.1*math.Hypot(l.cut.width, l.cut.height) + l.settings.Thickness
	if l.settings.Pin == scene.PinNone {
		reach += 2 // for what it has moved since it was found
	}
	l.driven.Object.Position = l.corner
	l.driven.Bounds = scene.Bounds{Min: mgl64.Vec3{-reach, -reach, -reach}, Max: mgl64.Vec3{reach, reach, reach}}
}

// Shape is that of the cloth's dump.
func (l *Cloth) Shape() []int { return []int{l.cut.rows, l.cut.columns, 3} }

// mesh has the triangles and the texture coordinates; the device writes the rest.
func (c cut) mesh() *scene.Mesh {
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
			m.Normals, m.Tangents = append(m.Normals, mgl32.Vec3{0, 0, 1}), append(m.Tangents, mgl32.Vec4{1, 0, 0, 1})
			if at, below := uint32(row*columns+column), uint32((row+1)*columns+column); row+1 < rows && column+1 < columns {
				m.Indices = append(m.Indices, at, below, below+1, at, below+1, at+1)
			}
		}
	}
	return m
}

func (l *Cloth) addMesh(g *graph.Graph, world *draw.World, former graph.Image) {
	var mesh struct {
		Origin      mgl32.Vec3
		Blend       float32
		Shift       mgl32.Vec3
		Radius      float32
		Facing      mgl32.Vec3
		Ring, First int32
	}
	if mesh.Ring = 1; l.cut.isRope() {
		mesh.Ring = ropeRing
	}
	geometry := &world.Geometry
	g.Add(graph.Pass{
		Name: "particles/cloth mesh", Program: compute("cloth_mesh.comp"),
		Uses: []graph.Use{
			geometry.Positions.Modify("Positions"), geometry.Normals.Modify("Normals"), geometry.Tangents.Modify("Tangents"),
			l.places.Read("places"), former.Read("formerPlaces"), graph.Push(&mesh),
		},
		Record: func(c *graph.Context) {
			mesh.Origin, mesh.Shift = draw.Vec3(l.run.origin.Sub(world.PositionOf(l.driven.Object))), l.weave.Shift
			mesh.Radius, mesh.Facing, mesh.First = float32(l.settings.Thickness), draw.Vec3(l.run.frame.Col(2).Vec3()), int32(l.driven.BaseVertex)
			if mesh.Blend = float32(c.Clock().Blend); l.run.ticks == 0 {
				mesh.Blend = 1
			}
			c.Dispatch(l.cut.columns*l.cut.rows*int(mesh.Ring), 1, 1)
		},
	})
}
