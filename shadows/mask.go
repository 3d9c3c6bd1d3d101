package shadows

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// maskChannels is how many lights can have planar or volume shadows: one for each channel of the mask.
const maskChannels = 4

// masker draws the shadows that are found on the screen. A pixel is marked or not, so overlapping
// casters cannot darken it twice.
type masker struct {
	*Shadows
	mask graph.Image
	// all sees everything, as a caster out of view can throw its shadow into it.
	all     draw.View
	casters draw.List
	push    maskPush
}

type maskPush struct {
	Light, Plane, Channel  mgl32.Vec4
	Extent                 float32
	FirstIndex, BaseVertex uint32
}

func (s *Shadows) declareMask(g *graph.Graph, lamps []int, device *vk.Device) graph.Image {
	if len(lamps) == 0 {
		return draw.Blank(g, vk.Flat)
	}
	m := &masker{Shadows: s}
	m.mask = graph.NewImage(g, "shadows.mask", graph.ImageDesc{Format: vk.RGBA8, Width: s.camera.Width, Height: s.camera.Height})
	var planar, volumes []int
	for channel, i := range lamps {
		if s.uniforms.Shadows[i].Spheres[1][channel] = 1; s.lamps.All[i].Shade == draw.PlanarMask {
			planar = append(planar, i)
		} else {
			volumes = append(volumes, i)
		}
	}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		m.all.Origin, m.all.Eye = s.camera.Origin, s.camera.Eye
		m.casters.Gather(s.world, &m.all, draw.ByMesh, castsOnScreen)
		m.casters.Sort(s.world, &m.all, draw.ByMesh)
		return nil
	})
	g.Add(graph.Pass{
		Name: "shadows/planar",
		Uses: slices.Concat([]graph.Use{m.mask.ClearTo(nil), s.camera.Use(), graph.Push(&m.push)},
			s.world.Geometry.Uses(), s.world.MaterialUses()),
		Programs: s.world.Programs(func(item *draw.Item) bool { return len(planar) > 0 && castsOnScreen(item) }, planarProgram),
		Record: func(c *graph.Context) {
			for _, i := range planar {
				m.drawPlanar(c, i)
			}
		},
	})
	if len(volumes) > 0 {
		m.declareVolumes(g, volumes, device)
	}
	return m.mask
}

func castsOnScreen(item *draw.Item) bool {
	return casts(item) && item.Mesh.Source.Topology == scene.Triangles
}

// choose sets the push constants for a lamp, and returns it as a homogeneous point relative to the camera.
func (m *masker) choose(index int) mgl64.Vec4 {
	lamp := m.lamps.All[index]
	light := lamp.Position.Sub(m.camera.Origin).Vec4(1)
	if lamp.Beam == draw.SunBeam {
		light = lamp.Facing.Col(2).Vec4(0)
	}
	m.push.Light, m.push.Channel = draw.Vec3(light.Vec3()).Vec4(float32(light[3])), m.uniforms.Shadows[index].Spheres[1]
	return light
}
