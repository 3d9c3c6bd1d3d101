package shadows

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/programs"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

const (
	// verticesPerPrism is two caps and three sides, as shadows/volume.vert makes of each triangle.
	verticesPerPrism = 24
	noNeighbour      = ^uint32(0)
)

// declareVolumes counts, in the stencil, the faces of shadow volumes (Crow 1977) that lie behind each visible
// point. Counting behind it, not in front, is right when the camera is inside a shadow (Everitt and Kilgard 2002).
func (m *masker) declareVolumes(g *graph.Graph, lastNeighbours map[*gpuscene.Mesh][]uint32) error {
	format := vk.Depth32Stencil8
	if m.context.Device.Supports(format, vk.UsageDepth) != nil {
		format = vk.Depth24Stencil8
	}
	depth := graph.NewImage(g, "shadows.stencil", graph.ImageDesc{Format: format, Width: m.camera.Width, Height: m.camera.Height})
	var receivers gpuscene.List
	g.Add(graph.Pass{
		Name:     "shadows/receivers",
		Uses:     append(m.scene.MeshUses(), depth.ClearTo(nil), m.camera.Use()),
		Programs: m.scene.Programs((*gpuscene.Drawable).ReceivesShadows, receiverProgram),
		Record: func(c *graph.Context) {
			receivers.Fill(c, m.scene, m.camera, gpuscene.ByMaterial, (*gpuscene.Drawable).ReceivesShadows)
			receivers.Draw(c, m.scene, receiverProgram)
		},
	})

	neighbours, err := m.declareNeighbours(g, lastNeighbours)
	geometry := &m.scene.Geometry
	g.Add(graph.Pass{
		Name: "shadows/volumes",
		Uses: append([]graph.Use{
			m.mask.DrawTo(), depth.DrawTo(), m.camera.Use(), m.scene.InstanceUse(), graph.Push(&m.push),
			geometry.Positions.Read("Positions"), geometry.Normals.Read("Normals"), geometry.Indices.Read("Indices"),
			neighbours.Read("Neighbours"),
		}, m.scene.MaterialUses()...),
		Programs: programs.Join(m.scene.Programs(castsOnScreen, volumeProgram), programs.One(markProgram)),
		Record: func(c *graph.Context) {
			m.casters.Bind(c)
			for _, each := range m.volumes {
				m.drawVolumes(c, each)
			}
		},
	})
	return err
}

// declareNeighbours lays the triangles' neighbours out as the indices are, so a mesh's FirstIndex serves for both.
func (m *masker) declareNeighbours(g *graph.Graph, last map[*gpuscene.Mesh][]uint32) (graph.Buffer, error) {
	all := make([]uint32, m.scene.Geometry.Indices.Count())
	m.neighbours = map[*gpuscene.Mesh][]uint32{}
	for _, item := range m.scene.Items {
		mesh := item.Mesh.Drawn()
		if m.neighbours[mesh] != nil || !item.IsTriangles() {
			continue
		}
		across := last[mesh]
		if across == nil {
			if err := item.CheckMesh(); err != nil {
				return graph.Buffer{}, err
			}
			across = findNeighbours(mesh.Source)
		}
		m.neighbours[mesh] = across
		copy(all[mesh.FirstIndex():], across)
	}
	return graph.NewBuffer(g, "shadows.neighbours", graph.BufferDesc[uint32]{Data: all}), nil
}

func receiverProgram(d *gpuscene.Drawable) vk.Program {
	program := depthProgram(d)
	program.Cull = d.Material.Cull()
	return program
}

func volumeProgram(d *gpuscene.Drawable) vk.Program {
	program := d.BareProgram(spirv.Builtin("shadows/volume.vert"))
	if d.Material.Displaces() {
		program = d.Program(program.Vertex, nil)
		program.Cull = vk.CullNone
	}
	program.DepthTest, program.DepthClamp, program.Blend = vk.Greater, true, vk.NoColor
	program.Stencil = vk.Stencil{Front: vk.StencilOps{DepthFail: vk.Decrement}, Back: vk.StencilOps{DepthFail: vk.Increment}}
	return program
}

// markProgram marks the pixels whose count is not zero, and resets the count for the next light.
func markProgram() vk.Program {
	reset := vk.StencilOps{Pass: vk.Zero}
	return vk.Program{
		Fragment: spirv.Builtin("shadows/mark.frag"), Blend: vk.Add,
		Stencil: vk.Stencil{Test: vk.NotEqual, Front: reset, Back: reset},
	}
}

func (m *masker) drawVolumes(c *graph.Context, each *maskedLight) {
	m.push = each.push
	for _, batch := range m.casters.Batches {
		draw := batch.Draw
		m.push.FirstIndex = uint32(draw.First)
		m.push.BaseVertex = uint32(draw.BaseVertex)
		if batch.Material.Displaces() {
			m.scene.BindMaterial(c, batch.Material)
		}
		m.casters.Label(c, m.scene, &batch)
		c.Use(volumeProgram(batch.Drawable))
		c.Draw(vk.Draw{Count: draw.Count / 3 * verticesPerPrism, FirstInstance: draw.FirstInstance, Instances: draw.Instances})
	}
	c.Label("")
	c.Use(markProgram())
	c.Draw(vk.Draw{Count: 3, Instances: 1})
}

// findNeighbours notes, for each edge of each triangle, the triangle that runs along it the other way.
// It goes by position, as meshes repeat their vertices at creases and seams.
func findNeighbours(mesh *scene.Mesh) []uint32 {
	across := make([]uint32, len(mesh.Indices))
	type edge struct{ from, to mgl32.Vec3 }
	open := map[edge]int{} // those that have no neighbour yet, and their places among the indices
	for i, index := range mesh.Indices {
		triangle, corner := i/3, i%3
		next := mesh.Indices[3*triangle+(corner+1)%3]
		from, to := mesh.Positions[index], mesh.Positions[next]
		other, found := open[edge{to, from}]
		if found {
			across[i] = uint32(other / 3)
			across[other] = uint32(triangle)
			delete(open, edge{to, from})
		} else {
			across[i] = noNeighbour
			open[edge{from, to}] = i
		}
	}
	return across
}
