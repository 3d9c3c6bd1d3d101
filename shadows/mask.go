package shadows

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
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
	all             gpuscene.View
	casters         gpuscene.List
	planar, volumes []*maskedLight
	push            maskPush
}

// maskedLight is a light with a channel of the mask, and its push constants for this frame.
type maskedLight struct {
	light *gpuscene.Light
	push  maskPush
}

// maskPush is the block of shadows/mask.glsl.
type maskPush struct {
	Light, Plane, Channel  mgl32.Vec4
	Extent                 float32
	FirstIndex, BaseVertex uint32
}

// declareMask returns the mask.
func (s *Shadows) declareMask(g *graph.Graph, lights []*gpuscene.Light) (graph.Image, error) {
	lastNeighbours := s.neighbours
	s.neighbours = nil
	if len(lights) == 0 {
		return gpuscene.Blank(g, vk.Flat), nil
	}
	m := &masker{Shadows: s}
	m.mask = graph.NewImage(g, "shadows.mask", graph.ImageDesc{Format: vk.RGBA8, Width: s.camera.Width, Height: s.camera.Height})
	for channel, light := range lights {
		masked := &maskedLight{light: light}
		masked.push.Channel[channel] = 1
		if light.Shadow.Technique == gpuscene.PlanarMask {
			m.planar = append(m.planar, masked)
		} else {
			m.volumes = append(m.volumes, masked)
		}
	}
	g.Prepare(graph.EachFrame, func(graph.Clock) error {
		m.prepare()
		return nil
	})
	m.declarePlanar(g)
	if len(m.volumes) == 0 {
		return m.mask, nil
	}
	s.hasVolumes = true
	return m.mask, m.declareVolumes(g, lastNeighbours)
}

func (m *masker) prepare() {
	m.all.Origin, m.all.Eye = m.camera.Origin, m.camera.Eye
	m.casters.Gather(m.scene, &m.all, gpuscene.ByMesh, castsOnScreen)
	m.casters.Sort(m.scene, &m.all)
	for _, each := range m.planar {
		m.aimPlanar(each)
		m.publish(each)
	}
	for _, each := range m.volumes {
		each.push.Extent = float32(2 * m.scene.Bounds.Size().Len())
		m.publish(each)
	}
}

// publish completes a light's push constants, and gives the lighting its record.
func (m *masker) publish(each *maskedLight) {
	each.push.Light = narrow(m.homogeneous(each.light))
	r := record{lightFromWorldRows: [3]mgl32.Vec4{each.push.Plane, each.push.Channel}, softness: mgl32.Vec4{each.push.Extent}}
	m.write(each.light, &r)
}

// homogeneous returns a light as a point relative to the camera, which for a sun is at infinity.
func (m *masker) homogeneous(light *gpuscene.Light) mgl64.Vec4 {
	if light.Type == gpuscene.Sun {
		return light.Facing.Col(2).Vec4(0)
	}
	return light.Position.Sub(m.camera.Origin).Vec4(1)
}

func narrow(v mgl64.Vec4) mgl32.Vec4 { return glsl.Vec3(v.Vec3()).Vec4(float32(v[3])) }

func castsOnScreen(d *gpuscene.Drawable) bool { return casts(d) && d.IsTriangles() }
