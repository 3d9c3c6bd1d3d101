package shadows

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

const (
	// verticesPerPrism is two caps and three sides, as shadows/volume.vert makes of each triangle.
	verticesPerPrism = 24
	noNeighbour      = ^uint32(0)
)

// declareVolumes counts, in the stencil, the faces of shadow volumes that lie behind each visible
// point. Counting behind it, not in front, is right when the camera is inside a shadow.
func (m *masker) declareVolumes(g *graph.Graph, lamps []int, device *vk.Device) {
	format := vk.Depth32Stencil8
	if device.Supports(format, vk.UsageDepth) != nil {
		format = vk.Depth24Stencil8
	}
	depth := graph.NewImage(g, "shadows.stencil", graph.ImageDesc{Format: format, Width: m.camera.Width, Height: m.camera.Height})
	geometry := &m.world.Geometry
	var seen draw.List
	g.Add(graph.Pass{
		Name:     "shadows/receivers",
		Uses:     slices.Concat([]graph.Use{depth.ClearTo(nil), m.camera.Use()}, geometry.Uses(), m.world.MaterialUses()),
		Programs: m.world.Programs(draw.Opaque, receiverProgram),
		Record: func(c *graph.Context) {
			seen.Gather(m.world, m.camera, draw.ByMaterial, draw.Opaque)
			seen.Sort(m.world, m.camera, draw.ByMaterial)
			m.drawDepth(c, &seen, receiverProgram)
		},
	})

	// The neighbours lie as the indices do, so a mesh's FirstIndex serves for both.
	across := make([]uint32, geometry.Indices.Count())
	done := map[*draw.Mesh]bool{}
	for _, item := range m.world.Items {
		if mesh := item.Mesh; !done[mesh] && mesh.Source.Topology == scene.Triangles {
			done[mesh] = true
			findNeighbours(across[mesh.FirstIndex:], mesh.Source)
		}
	}
	neighbours := graph.NewBuffer(g, "shadows.neighbours", graph.BufferDesc[uint32]{Data: across})
	g.Add(graph.Pass{
		Name: "shadows/volumes",
		Uses: []graph.Use{
			m.mask.DrawTo(), depth.DrawTo(), m.camera.Use(), graph.Push(&m.push),
			geometry.Positions.Read("Positions"), geometry.Indices.Read("Indices"), neighbours.Read("Neighbours"),
		},
		Programs: draw.Join(m.world.Programs(castsOnScreen, volumeProgram), draw.One(markProgram)),
		Record: func(c *graph.Context) {
			for _, i := range lamps {
				m.drawVolumes(c, i)
			}
		},
	})
}

func receiverProgram(item *draw.Item) vk.Program {
	program := depthProgram(item)
	program.Cull = item.Material.Cull()
	return program
}

func volumeProgram(item *draw.Item) vk.Program {
	program := item.BareProgram(spirv.Builtin("shadows/volume.vert"))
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

func (m *masker) drawVolumes(c *graph.Context, index int) {
	m.choose(index)
	m.push.Extent = float32(2 * m.world.Bounds.Size().Len())
	m.casters.Bind(c)
	for _, batch := range m.casters.Batches {
		m.push.FirstIndex, m.push.BaseVertex = uint32(batch.First), uint32(batch.Draw.BaseVertex)
		c.Use(volumeProgram(batch.Item))
		c.Draw(vk.Draw{Count: batch.Count / 3 * verticesPerPrism, FirstInstance: batch.FirstInstance, Instances: batch.Instances})
	}
	c.Use(markProgram())
	c.Draw(vk.Draw{Count: 3, Instances: 1})
}

// findNeighbours notes, for each edge of each triangle, the triangle that runs along it the other way.
// It goes by position, as meshes repeat their vertices at creases and seams.
func findNeighbours(across []uint32, mesh *scene.Mesh) {
	type edge struct{ from, to mgl32.Vec3 }
	open := map[edge]int{}
	for i, index := range mesh.Indices {
		from, to := mesh.Positions[index], mesh.Positions[mesh.Indices[i-i%3+(i+1)%3]]
		if other, found := open[edge{to, from}]; found {
			across[i], across[other] = uint32(other/3), uint32(i/3)
			delete(open, edge{to, from})
		} else {
			across[i], open[edge{from, to}] = noNeighbour, i
		}
	}
}
