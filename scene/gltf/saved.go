package gltf

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/modelfile"
)

// This file reads what package modelfile adds to a model that is saved with a scene, so that it comes back exactly as it was.

func (r *reader) isSaved() bool { return r.doc.Extensions.Saved != nil }

// restoreNames puts those that JSON cannot hold into the document.
func (r *reader) restoreNames() error {
	if !r.isSaved() || r.doc.Extensions.Saved.Names == nil {
		return nil
	}
	names, nodes, variants := r.doc.Extensions.Saved.Names, r.doc.Nodes, r.doc.Extensions.Variants.Variants
	if len(names) != len(nodes)+len(variants) {
		return fmt.Errorf("%s: it has %d names for %d nodes and variants", modelfile.ExtensionName, len(names), len(nodes)+len(variants))
	}
	for i := range nodes {
		nodes[i].Name = string(names[i])
	}
	for i := range variants {
		variants[i].Name = string(names[len(nodes)+i])
	}
	return nil
}

// keepsOrder reports whether the nodes can stay in the order of the file.
func (r *reader) keepsOrder(parents []int) bool {
	for i, parent := range parents {
		if parent > i {
			return false
		}
	}
	return r.isSaved()
}

// fillSavedInfluences is fillInfluences without the sorting and the normalising.
func (r *vertexReader) fillSavedInfluences(m *scene.Mesh, from attributes) {
	joints := func(name string) (all [][4]uint16) {
		for _, j := range attribute[mgl32.Vec4](r, from, name, "VEC4") {
			all = append(all, [4]uint16{uint16(j[0]), uint16(j[1]), uint16(j[2]), uint16(j[3])})
		}
		return all
	}
	weights := "WEIGHTS_0"
	if _, hasRaw := from[modelfile.RawWeights]; hasRaw {
		weights = modelfile.RawWeights
	}
	m.Joints, m.Weights = joints("JOINTS_0"), attribute[mgl32.Vec4](r, from, weights, "VEC4")
	m.MoreJoints, m.MoreWeights = joints("JOINTS_1"), attribute[mgl32.Vec4](r, from, "WEIGHTS_1", "VEC4")
}

// readSaved gives the model the extension's clips, parameters, cameras and lights.
func (r *reader) readSaved() error {
	if !r.isSaved() {
		return nil
	}
	saved := r.doc.Extensions.Saved
	if err := cmp.Or(r.readSavedClips(saved.Clips), r.readSavedParameters(saved.Parameters), r.readSavedViews(saved)); err != nil {
		return fmt.Errorf("%s: %w", modelfile.ExtensionName, err)
	}
	return nil
}

func (r *reader) readSavedClips(clips []modelfile.Clip) error {
	animations := r.model.Clips
	r.model.Clips = nil
	for _, from := range clips {
		clip := &scene.Clip{Name: string(from.Name), Duration: from.Duration, Tracks: from.Tracks}
		if i := from.Animation; i != nil {
			if *i < 0 || *i >= len(animations) || animations[*i] == nil {
				return fmt.Errorf("animations[%d] does not exist, or is in two clips", *i)
			}
			clip.Channels, animations[*i] = animations[*i].Channels, nil
		}
		r.model.Clips = append(r.model.Clips, clip)
	}
	return nil
}

func (r *reader) readSavedParameters(parameters []modelfile.Parameter) (err error) {
	r.model.Parameters = nil
	for _, from := range parameters {
		p := from.Parameter
		if i := from.Material; i != nil {
			if *i < 0 || *i >= len(r.doc.Materials) {
				return fmt.Errorf("materials[%d] does not exist", *i)
			}
			p.Material, err = r.material(new(integer(*i)))
			if err != nil {
				return err
			}
		}
		r.model.Parameters = append(r.model.Parameters, p)
	}
	return nil
}

func (r *reader) readSavedViews(saved *modelfile.Extension) error {
	m := r.model
	m.Cameras, m.Lights, m.CameraNodes, m.LightNodes = nil, nil, saved.CameraNodes, saved.LightNodes
	for i, from := range saved.Cameras {
		s := scene.New()
		s.Camera = from.Camera
		if err := s.Check(); err != nil {
			return in("cameras", i, err)
		}
		m.Cameras = append(m.Cameras, from.Camera)
	}
	for i, from := range saved.Lights {
		s := scene.New()
		s.Lights = []*scene.Light{&from.Light}
		if err := s.Check(); err != nil {
			return in("lights", i, err)
		}
		m.Lights = append(m.Lights, &from.Light)
	}
	isMissing := func(node int) bool { return node < 0 || node >= len(m.Nodes) }
	if slices.ContainsFunc(slices.Concat(m.CameraNodes, m.LightNodes), isMissing) || len(m.LightNodes) > len(m.Lights) {
		return errors.New("the nodes of its cameras or lights do not exist")
	}
	return nil
}
