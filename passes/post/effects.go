package post

import (
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/usershader"
	"github.com/tarn3d/tarn/scene"
)

// effects is the chain of a scene's post effects. It outlives graphs.
type effects struct {
	compiled usershader.Cache
	// all is in the scene's order, and before and after have those on either side of tone mapping.
	all, before, after []*effect
}

// effectsOf lists those that run. None does on a view of normals or albedo.
func effectsOf(s *scene.Scene) []*scene.PostEffect {
	if showsData(s) {
		return nil
	}
	return s.PostEffects
}

func (es *effects) stale(s *scene.Scene) bool {
	return !slices.EqualFunc(es.all, effectsOf(s), (*effect).serves)
}

// gather compiles the effects for a new graph, and asks for their textures.
func (es *effects) gather(f *frame.Frame) error {
	es.all, es.before, es.after = nil, nil, nil
	for _, settings := range effectsOf(f.Scene.Source) {
		e, err := newEffect(settings, &es.compiled)
		if err != nil {
			return err
		}
		es.all = append(es.all, e)
		if e.afterTonemap {
			es.after = append(es.after, e)
		} else {
			es.before = append(es.before, e)
		}
		for _, texture := range e.sources {
			if texture != nil {
				f.WantedTextures = append(f.WantedTextures, texture)
			}
		}
	}
	return nil
}

func (es *effects) addBeforeTonemap(f *frame.Frame, light graph.Image) graph.Image {
	for i, e := range es.before {
		light = e.declare(f, light, fmt.Sprint("post.linear.", i))
	}
	return light
}

func (es *effects) addAfterTonemap(f *frame.Frame, encoded graph.Image) graph.Image {
	for i, e := range es.after {
		encoded = e.declare(f, encoded, es.inputName(i+1))
	}
	return encoded
}

// inputName names the image that one of the effects after tone mapping reads. Past the last, that is the frame.
func (es *effects) inputName(index int) string {
	if index == len(es.after) {
		return "frame"
	}
	return fmt.Sprint("post.encoded.", index)
}
