// Package shadows finds where lights and projectors are hidden: with depth maps in one atlas, or with
// planar projections or stencil volumes in a mask of the screen. shaders/draw/shadow.glsl looks them up.
//
// It is internal to tarn, and may change.
package shadows

import (
	"cmp"
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/draw"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

const (
	// maxShadowed is how many lamps can cast shadows at once.
	maxShadowed = 32
	// widestSpread is the tangent of the widest half angle for one map. Wider beams get a cube.
	widestSpread = 1.5
)

// Shadows is the shadows of one graph.
type Shadows struct {
	world    *draw.World
	lamps    *draw.Lamps
	camera   *draw.View
	size     int
	uniforms struct{ Shadows [draw.MaxLamps]shadowUniforms }
	uses     []graph.Use
}

type shadowUniforms struct {
	LightFromWorldRows      [3]mgl32.Vec4
	Spheres, Tiles          [cascadeCount]mgl32.Vec4
	Middles                 [cascadeCount / 2]mgl32.Vec4
	DepthScale, DepthOffset float32
	Softness                float32
	_                       float32
}

// Declare chooses each lamp's kind of shadow, and adds the passes that draw them for a camera.
func Declare(g *graph.Graph, device *vk.Device, world *draw.World, lamps *draw.Lamps, camera *draw.View) (*Shadows, error) {
	s := &Shadows{world: world, lamps: lamps, camera: camera}
	s.size = s.wantedSize()
	var maps []*shadowMap
	var masked []int
	for i, lamp := range lamps.All {
		switch lamp.Shade, lamp.Soft = shadeOf(lamp); lamp.Shade {
		case draw.NoShade:
		case draw.PlanarMask, draw.VolumeMask:
			masked = append(masked, i)
		default:
			maps = append(maps, &shadowMap{lamp: lamp, uniforms: &s.uniforms.Shadows[i]})
		}
		if len(maps)+len(masked) > maxShadowed {
			return nil, fmt.Errorf("%q is one shadowed light or projector too many, as the limit is %d; set shadow = false on some",
				lamp.Name, maxShadowed)
		}
		if len(masked) > maskChannels {
			return nil, fmt.Errorf("light %q is one too many with planar or volume shadows, as the limit is %d; give some a map",
				lamp.Name, maskChannels)
		}
	}
	nearest := vk.Sampler{WrapU: vk.Clamp, WrapV: vk.Clamp}.Nearest()
	s.uses = []graph.Use{
		graph.Uniform("Shadows", &s.uniforms),
		s.declareMaps(g, maps, device.Info().MaxImageSize).Sample("shadowAtlas", nearest),
		s.declareMask(g, masked, device).Sample("shadowMask", nearest),
	}
	return s, nil
}

// Uses feed draw/shadow.glsl.
func (s *Shadows) Uses() []graph.Use { return s.uses }

// Stale reports whether a lamp now needs another kind of shadow.
func (s *Shadows) Stale() bool {
	for _, lamp := range s.lamps.All {
		lamp.Aim()
		if shade, soft := shadeOf(lamp); shade != lamp.Shade || soft != lamp.Soft {
			return true
		}
	}
	return s.size != s.wantedSize()
}

func (s *Shadows) wantedSize() int {
	return cmp.Or(s.world.Scene.Render.ShadowSize, draw.Pick(s.world.Quality, 1024, 2048, 2048))
}

func shadeOf(lamp *draw.Lamp) (shade draw.Shade, soft bool) {
	switch light := lamp.Light; {
	case light == nil && !lamp.Projector.Shadow, light != nil && !light.Shadow:
		return draw.NoShade, false
	case light == nil:
	case light.Technique == scene.ShadowPlanar:
		return draw.PlanarMask, false
	case light.Technique == scene.ShadowVolume:
		return draw.VolumeMask, false
	default:
		soft = light.Softness > 0
	}
	switch {
	case lamp.Beam == draw.SunBeam || lamp.Beam == draw.ParallelSlideBeam:
		return draw.Cascades, soft
	case lamp.Beam == draw.PointBeam || max(lamp.Spread[0], lamp.Spread[1]) > widestSpread:
		return draw.CubeMap, soft
	}
	return draw.PerspectiveMap, soft
}

// casts reports whether an item blocks light. What only adds light, or tints it, does not.
func casts(item *draw.Item) bool {
	return item.Object.CastShadow && item.Material.Alpha < scene.AlphaAdditive
}
