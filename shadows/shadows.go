// Package shadows finds where lights and projectors are hidden: with depth maps in one atlas, or with
// planar projections or stencil volumes in a mask of the screen. shaders/draw/shadow.glsl looks them up.
//
// It works on the renderer's own copy of the scene, so programs use it through the Shadow of a scene.Light.
package shadows

import (
	"cmp"
	"fmt"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// widestSpread is the tangent of the widest half angle for one map. A wider light gets a cube.
const widestSpread = 1.5

// Shadows is the shadows of one graph.
type Shadows struct {
	context *frame.Context
	scene   *gpuscene.Scene
	camera  *gpuscene.View
	size    int
	// others are the casters that are not objects.
	others []frame.ShadowCaster
	// shadowed lists the lights that cast shadows, as they were declared.
	shadowed   []shadowedLight
	hasVolumes bool
	neighbours map[*gpuscene.Mesh][]uint32
	uses       []graph.Use
}

type shadowedLight struct {
	light     *gpuscene.Light
	lightType gpuscene.LightType
}

// record is what draw/shadow.glsl reads of one shadow, and describes.
type record struct {
	lightFromWorldRows [3]mgl32.Vec4
	spheres            [cascadeCount]mgl32.Vec4
	tiles              [cascadeCount]tileRecord
	softness           mgl32.Vec4
}

type tileRecord struct {
	axis, middle                             mgl32.Vec2
	scale, halfSide, depthScale, depthOffset float32
}

func (s *Shadows) write(light *gpuscene.Light, r *record) {
	vectors := graph.As[mgl32.Vec4](graph.Bytes(unsafe.Slice(r, 1)))
	s.scene.Lights.SetShadowRecord(light, vectors)
}

// declare chooses each light's technique, and adds the passes that draw the shadows for the camera.
func (s *Shadows) declare(g *graph.Graph) error {
	s.size = s.wantedSize()
	var maps []*shadowMap
	var masked []*gpuscene.Light
	for _, light := range s.scene.Lights.All {
		light.Shadow = shadowOf(light, len(s.shadowed))
		switch light.Shadow.Technique {
		case gpuscene.NoShadow:
			continue
		case gpuscene.PlanarMask, gpuscene.VolumeMask:
			masked = append(masked, light)
		default:
			maps = append(maps, &shadowMap{light: light})
		}
		s.shadowed = append(s.shadowed, shadowedLight{light, light.Type})
		if len(s.shadowed) > gpuscene.MaxShadows {
			return fmt.Errorf("%q is one shadowed light or projector too many, as the limit is %d; set shadow = false on some",
				s.scene.Lights.NameOf(light), gpuscene.MaxShadows)
		}
		if len(masked) > maskChannels {
			return fmt.Errorf("light %q is one too many with planar or volume shadows, as the limit is %d; give some a map",
				s.scene.Lights.NameOf(light), maskChannels)
		}
	}
	atlas := s.declareMaps(g, maps)
	mask, err := s.declareMask(g, masked)
	nearest := vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}.Nearest()
	s.uses = []graph.Use{atlas.Sample("shadowAtlas", nearest), mask.Sample("shadowMask", nearest)}
	return err
}

// Uses feed the atlas and the mask of draw/shadow.glsl.
func (s *Shadows) Uses() []graph.Use { return s.uses }

// Stale reports whether other lights now cast shadows, or one needs another kind of shadow.
func (s *Shadows) Stale() bool {
	if s.scene == nil {
		return true
	}
	count := 0
	for _, light := range s.scene.Lights.All {
		shadow := shadowOf(light, count)
		if shadow.Technique == gpuscene.NoShadow {
			continue
		}
		if shadow != light.Shadow || count == len(s.shadowed) || s.shadowed[count] != (shadowedLight{light, light.Type}) {
			return true
		}
		count++
	}
	return count != len(s.shadowed) || s.size != s.wantedSize()
}

func (s *Shadows) wantedSize() int {
	return cmp.Or(s.scene.Source.Render.ShadowSize, tuning.Pick(s.context.Quality, 1024, 2048, 2048))
}

// shadowOf returns how a light's shadow should be found, given the next free record.
func shadowOf(light *gpuscene.Light, record int) gpuscene.Shadow {
	source := light.Source
	if source == nil && !light.Projector.Shadow || source != nil && !source.Shadow {
		return gpuscene.Shadow{}
	}
	spread := light.Spread()
	shadow := gpuscene.Shadow{Technique: gpuscene.PerspectiveMap, IsSoft: source != nil && source.Softness > 0, Record: record}
	switch {
	case source != nil && source.Technique == scene.ShadowPlanar:
		shadow.Technique, shadow.IsSoft = gpuscene.PlanarMask, false
	case source != nil && source.Technique == scene.ShadowVolume:
		shadow.Technique, shadow.IsSoft = gpuscene.VolumeMask, false
	case light.Type == gpuscene.Sun || light.Type == gpuscene.OrthographicProjector:
		shadow.Technique = gpuscene.Cascades
	case light.Type == gpuscene.Point || max(spread[0], spread[1]) > widestSpread:
		shadow.Technique = gpuscene.CubeMap
	}
	return shadow
}

// casts reports whether an item casts a shadow.
func casts(d *gpuscene.Drawable) bool { return d.CastShadow && d.Material.BlocksLight() }
