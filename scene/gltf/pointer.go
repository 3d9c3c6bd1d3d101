package gltf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/scene"
)

// addPointer reads a channel of KHR_animation_pointer. It warns of a pointer to anything that a model has no place for.
func (r *reader) addPointer(clip *scene.Clip, pointer string, keys curve) error {
	list, index, property := splitPointer(pointer)
	if _, isTransform := properties[property]; isTransform && list == "nodes" {
		return r.addNodeChannel(clip, index, property, keys)
	}
	what, isKnown := findPointed(list, property)
	if !isKnown {
		r.warn(fmt.Sprintf("the animation of %.200q is ignored", pointer))
		return nil
	}
	targets, err := r.targetsOf(list, index, &what)
	if err != nil || len(targets) == 0 {
		return err
	}
	c := scene.Channel{}
	if err := r.readKeys(&c, keys, vectorTypes[len(what.numbers)], 1); err != nil {
		return err
	}
	if err := what.convert(&c); err != nil {
		return err
	}
	clip.Duration = max(clip.Duration, float64(c.Times[len(c.Times)-1]))
	for i, number := range what.numbers {
		values := everyNth(c.Values[i:], len(what.numbers))
		for _, target := range targets {
			target.Field, target.Component = number.field, number.component
			const trackOverhead = 64 // numbers
			if err := r.spendNumbers(trackOverhead); err != nil {
				return err
			}
			track := scene.Track{Parameter: r.parameter(target), Interpolation: c.Interpolation, Times: c.Times, Values: values}
			clip.Tracks = append(clip.Tracks, track)
		}
	}
	return nil
}

// vectorTypes are the accessors' types by their widths.
var vectorTypes = [...]string{1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4"}

// splitPointer takes "/nodes/3/rotation" apart. The list is empty if the pointer has no such form.
func splitPointer(pointer string) (list string, index integer, property string) {
	pointer = strings.TrimPrefix(pointer, "/extensions/KHR_lights_punctual")
	parts := strings.SplitN(pointer, "/", 4)
	if len(parts) < 4 || parts[0] != "" {
		return "", 0, ""
	}
	number, err := strconv.ParseUint(parts[2], 10, 31)
	if err != nil {
		return "", 0, ""
	}
	return parts[1], integer(number), parts[3]
}

func everyNth(values []float32, n int) (picked []float32) {
	for i := 0; i < len(values); i += n {
		picked = append(picked, values[i])
	}
	return picked
}

// targetsOf returns a parameter, without its field, for each use that the model makes of an element.
func (r *reader) targetsOf(list string, index integer, what *pointed) (targets []scene.Parameter, err error) {
	var nodes []int
	switch list {
	case "materials":
		return r.materialTargets(index, what)
	case "nodes":
		nodes, err = r.nodeTargets(index, what.numbers[0])
	case "lights":
		_, err = element(r.doc.Extensions.Punctual.Lights, list, index)
		nodes = r.lightNodes[index]
	case "cameras":
		var from *camera
		from, err = element(r.doc.Cameras, list, index)
		if err == nil && (from.Perspective == nil) == what.isOrthographic {
			nodes = r.cameraNodes[index]
		}
	}
	for _, node := range nodes {
		targets = append(targets, scene.Parameter{Node: node})
	}
	return targets, err
}

func (r *reader) nodeTargets(index integer, number pointedNumber) ([]int, error) {
	node, err := element(r.nodeIndices, "nodes", index)
	switch {
	case err != nil:
		return nil, err
	case number.field != "Weights":
		return []int{*node}, nil
	case number.component >= len(r.model.Nodes[*node].Weights): // it is in another scene, or has less to morph
		return nil, nil
	}
	return append([]int{*node}, r.instances[*node]...), nil
}

// materialTargets also readies the material for what is to be animated.
func (r *reader) materialTargets(index integer, what *pointed) ([]scene.Parameter, error) {
	from, err := element(r.doc.Materials, "materials", index)
	m := r.materials[index]
	if err != nil || m == nil { // no mesh of the scene has it
		return nil, err
	}
	field := what.numbers[0].field
	isPhysical, isEmission := strings.HasPrefix(field, "Physical."), strings.HasPrefix(field, "Emissive")
	isFallback := slices.Contains([]string{"Color", "Metallic", "Roughness"}, field)
	if m.Unlit && (isPhysical || isEmission) || !m.Unlit && from.Extensions.Gloss != nil && (isPhysical || isFallback) {
		return nil, nil // as at rest, these are only for readers without the extension
	}
	if isPhysical && m.Physical == nil {
		m.Physical = scene.NewPhysical()
	}
	if field == "Physical.Transmission" && m.Physical.Thickness > 0 { // as in setPhysical
		m.DoubleSided = false
	}
	if field == "EmissiveStrength" || field == "Emissive" && from.Extensions.Emission.EmissiveStrength != nil {
		r.splitEmission(m, from)
	}
	return []scene.Parameter{{Material: m}}, nil
}

// splitEmission gives a material parameters for both its emissive factor and its strength. The material has only their
// product, from which neither could be found if the other were 0.
func (r *reader) splitEmission(m *scene.Material, from *material) {
	var factor scene.Color
	copy(factor[:], from.EmissiveFactor)
	for channel := range factor {
		index := r.parameter(scene.Parameter{Material: m, Field: "Emissive", Component: channel})
		r.model.Parameters[index].Rest = &factor[channel]
	}
	index := r.parameter(scene.Parameter{Material: m, Field: "EmissiveStrength"})
	r.model.Parameters[index].Rest = from.Extensions.Emission.EmissiveStrength
}

// parameter returns the index of a parameter in the model, and adds it if it is new.
func (r *reader) parameter(p scene.Parameter) int {
	index, isKnown := r.parameters[p]
	if !isKnown {
		index = len(r.model.Parameters)
		r.parameters[p] = index
		r.model.Parameters = append(r.model.Parameters, p)
	}
	return index
}
