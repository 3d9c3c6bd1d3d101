// Package scatter draws fragments that choose where they land, after Diepstraten, Weiskopf, Kraus and
// Ertl's "Vragments", and counts histograms in the same way. docs/scatter.md describes the methods.
//
// For a scatter named X, the graph gets these resources:
//
//	scatter.X.fragments  how many fragments it had in this frame; counted only if it is kept
//	scatter.X.state      a flow's texels: their noise, their position within their cell, and their age
//
// The renderer drives a [Set]. [AddHistogram] and [AddMeter] need only a graph.
package scatter

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Textures finds the textures that scatters read and draw. A texanim.Library is one.
type Textures interface {
	// Lookup returns what a material samples.
	Lookup(*scene.Texture) (graph.Image, vk.Sampler)
	// AddFramePassesOf brings a texture up to date at this point of the graph.
	AddFramePassesOf(*graph.Graph, *scene.Texture)
}

// Swarm is the state of a system of particles, as particles/state.glsl reads it.
type Swarm struct {
	// Places holds position and age, and Motions velocity, as in a particles.System.
	Places, Motions graph.Image
	// Origin returns the point of the world that its positions are relative to.
	Origin func() mgl64.Vec3
}

// Inputs are what other features give the scatters for one graph.
type Inputs struct {
	World    *gpuscene.Scene
	Camera   *gpuscene.View
	Quality  tuning.Quality
	Textures Textures
	// Swarm returns the state of the particles that a point cloud shows.
	Swarm func(*scene.Particles) Swarm
	// Device gives the features and limits that scatters are checked against.
	Device vk.Info
	// Seed varies the random numbers, together with each name.
	Seed uint64
}

// Set is a scene's scatters. It outlives graphs, and its zero value is ready.
type Set struct {
	isForView bool // see ViewFeature
	in        Inputs
	effects   []*effect
	shaders   usershader.Cache
	solid     []*stageLayer // those that DrawSolid has drawn
}

// TexturesOf lists the textures that a scene's scatters read and draw.
func TexturesOf(s *scene.Scene) (all []*scene.Texture) {
	if s == nil {
		return nil
	}
	for _, each := range s.Scatters {
		if each == nil {
			continue
		}
		inputs := each.Inputs()
		targets := each.Targets()
		all = slices.Concat(all, inputs[:], targets[:])
	}
	return slices.DeleteFunc(all, func(t *scene.Texture) bool { return t == nil })
}

// Declare adds the ticks of flows and the passes that draw into textures, and claims the objects that
// the camera should not see where they are. Call it before the textures' own frame passes are added.
func (s *Set) Declare(g *graph.Graph, in Inputs) error {
	if g == nil || in.World == nil || in.Camera == nil {
		return errors.New("scatters need a graph, and the renderer's World and Camera; add them to a scene, and draw that")
	}
	list := in.World.Source.Scatters
	s.in = in
	s.effects, s.solid = nil, nil
	in.Camera.Claimed = nil
	for i, settings := range list {
		if s.isForView && (settings.Target != nil || settings.Flow != nil) {
			continue
		}
		e := newEffect(g, &s.in, settings, "scatter."+cmp.Or(settings.Name, fmt.Sprint("#", i)))
		if err := cmp.Or(e.checkDevice(), checkOrder(e.name, list[i:])); err != nil {
			return err
		}
		if err := s.setUp(e); err != nil {
			return err
		}
		s.effects = append(s.effects, e)
		if e.structure.hidesObject {
			in.Camera.Claimed = append(in.Camera.Claimed, settings.Object)
		}
		if settings.Target != nil {
			e.addToTargets()
		}
	}
	return nil
}

// setUp gives an effect its shader and its source of fragments.
func (s *Set) setUp(e *effect) error {
	settings := e.settings
	switch {
	case settings.Shader != nil:
		return s.userShader(e, settings.Shader)
	case settings.Displace != nil:
		e.displace(settings.Displace)
	case settings.Snow != nil:
		e.snow(settings.Snow)
	case settings.Fur != nil:
		e.fur(settings.Fur)
	case settings.Shatter != nil:
		e.shatter(settings.Shatter)
	case settings.Curve != nil:
		e.curve(settings.Curve)
	case settings.Points != nil:
		e.points(settings.Points)
	case settings.Flow != nil:
		e.flow(settings.Flow)
	}
	return nil
}

func (e *effect) checkDevice() error {
	const layerBytes = 40 // of a pixel, with nearest-wins: two words and a payload of 32 bytes
	memory := e.Device.TotalMemory()
	switch {
	case !e.Device.FragmentStores:
		return fmt.Errorf("%s: writing from a fragment shader (fragmentStoresAndAtomics) is %w; "+
			"remove the scatters from the scene, or use another device", e.name, vk.ErrUnsupported)
	case memory > 0 && e.size.X*e.size.Y > memory/layerBytes:
		return fmt.Errorf("%s: landing on %d×%d pixels is %w, whose memory holds %d; use a smaller size",
			e.name, e.size.X, e.size.Y, vk.ErrUnsupported, memory/layerBytes)
	}
	return nil
}

// checkOrder refuses the first of some scatters if its targets would depend on an earlier frame.
func checkOrder(name string, rest []*scene.Scatter) error {
	first := rest[0]
	own := first.Targets()
	var drawn []*scene.Texture
	for _, each := range rest {
		for _, target := range each.Targets() {
			if target != nil && slices.Contains(drawn, target) && slices.Contains(own[:], target) {
				return &scene.KeyError{Key: name, Problem: fmt.Sprintf("the texture %q is a target twice; draw to another canvas", target.Name)}
			}
			drawn = append(drawn, target)
		}
	}
	t := findAmong(first.Inputs(), drawn)
	if t != nil && first.Target != nil && first.Flow == nil {
		return &scene.KeyError{Key: name, Problem: fmt.Sprintf(
			"it reads the texture %q, which it or a later scatter draws; read only the targets of those before it", t.Name)}
	}
	return nil
}

// findAmong returns a texture of a list that is one of the inputs, or feeds one.
func findAmong(inputs scene.Inputs, list []*scene.Texture) *scene.Texture {
	for _, t := range inputs {
		if t == nil {
			continue
		}
		if slices.Contains(list, t) {
			return t
		}
		found := findAmong(t.Source.Inputs(), list)
		if found != nil {
			return found
		}
	}
	return nil
}

// Stale reports whether the scatters need another graph. It does not allocate.
func (s *Set) Stale() bool {
	return s.in.World == nil || !slices.EqualFunc(s.effects, s.in.World.Source.Scatters, (*effect).matches)
}

// DrawSolid adds the passes of the opaque scatters, whose orders are nearest, min and max, and merges them with a
// lit by depth. Call it after the stage's opaque objects.
func (s *Set) DrawSolid(g *graph.Graph, lit *frame.LitView) {
	for _, order := range []scene.Order{scene.OrderNearest, scene.OrderMin, scene.OrderMax} {
		l := s.newStageLayer(g, order)
		if l != nil {
			l.addTo(lit)
			s.solid = append(s.solid, l)
		}
	}
}
