package gltf

import (
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/scene"
)

var (
	properties = map[string]scene.Property{
		"translation": scene.PropertyTranslation, "rotation": scene.PropertyRotation,
		"scale": scene.PropertyScale, "weights": scene.PropertyWeights,
	}
	outputTypes    = [...]string{"VEC3", "VEC4", "VEC3", "SCALAR"} // by property
	interpolations = map[string]scene.Interpolation{
		"": scene.InterpolateLinear, "LINEAR": scene.InterpolateLinear,
		"STEP": scene.InterpolateStep, "CUBICSPLINE": scene.InterpolateCubic,
	}
)

func (r *reader) readClips() error {
	for i, a := range r.doc.Animations {
		clip := &scene.Clip{Name: a.Name}
		for k, c := range a.Channels {
			if err := r.addChannel(clip, c, a.Samplers[c.Sampler]); err != nil {
				return in("animations", i, in("channels", k, err))
			}
		}
		r.model.Clips = append(r.model.Clips, clip)
	}
	return nil
}

func (r *reader) addChannel(clip *scene.Clip, from channel, keys curve) error {
	target := from.Target
	if target.Path == "pointer" {
		return r.addPointer(clip, target.Extensions.Animation.Pointer, keys)
	}
	if _, known := properties[target.Path]; !known || target.Node == nil {
		return nil // it belongs to another extension
	}
	return r.addNodeChannel(clip, *target.Node, target.Path, keys)
}

func (r *reader) addNodeChannel(clip *scene.Clip, node integer, path string, keys curve) error {
	property := properties[path]
	index, err := element(r.nodeIndices, "nodes", node)
	if err != nil {
		return err
	}
	c := scene.Channel{Node: *index, Property: property}
	perValue := 1
	if property == scene.PropertyWeights {
		perValue = len(r.model.Nodes[c.Node].Weights)
	}
	if perValue == 0 {
		return nil // the node is in another scene, or has nothing to morph
	}
	if err := r.readKeys(&c, keys, outputTypes[property], perValue); err != nil {
		return err
	}
	clip.Duration = max(clip.Duration, float64(c.Times[len(c.Times)-1]))
	clip.Channels = append(clip.Channels, c)
	if property != scene.PropertyWeights {
		return nil
	}
	// An instanced node's meshes have moved to its children, so each of those gets a copy of the channel.
	const channelOverhead = 64 // numbers
	for _, instance := range r.instances[*index] {
		c.Node = instance
		if err := r.spendNumbers(int64(channelOverhead + len(c.Values))); err != nil {
			return err
		}
		clip.Channels = append(clip.Channels, c)
	}
	return nil
}

// readKeys takes the type of the output accessor, and how many of its elements make a value.
func (r *reader) readKeys(c *scene.Channel, keys curve, outputType string, perValue int) error {
	var known bool
	c.Interpolation, known = interpolations[keys.Interpolation]
	if !known {
		return fmt.Errorf("interpolation %q is not LINEAR, STEP or CUBICSPLINE", keys.Interpolation)
	}
	input, err := r.view(keys.Input, "SCALAR")
	if err != nil {
		return err
	}
	output, err := r.view(keys.Output, outputType)
	if err != nil {
		return err
	}
	want := input.count * perValue
	if c.Interpolation == scene.InterpolateCubic {
		want *= 3
	}
	if output.count != want {
		return fmt.Errorf("accessors[%d]: its count is %d, where %d keys need %d", keys.Output, output.count, input.count, want)
	}
	c.Times, err = input.floats()
	if err != nil {
		return err
	}
	if len(c.Times) == 0 || !slices.IsSorted(c.Times) {
		return fmt.Errorf("accessors[%d]: its times do not rise", keys.Input)
	}
	c.Values, err = output.floats()
	return err
}
