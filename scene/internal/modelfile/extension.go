package modelfile

import (
	"slices"
	"unicode/utf8"

	"github.com/tarn3d/tarn/scene"
)

// ExtensionName is that of the optional extension whose value is an Extension.
const ExtensionName = "TARN_model"

// RawWeights is the attribute that holds a mesh's Weights where it has eight joints, as WEIGHTS_0 is then scaled.
const RawWeights = "_WEIGHTS"

// Extension holds what a scene.Model has and glTF cannot say exactly. That it is there also tells the reader to keep the
// nodes in their order, and the meshes as they are. Users store it, so no field may go or change.
type Extension struct {
	Cameras                 []Camera    `json:",omitempty"`
	Lights                  []Light     `json:",omitempty"`
	CameraNodes, LightNodes []int       `json:",omitempty"`
	Parameters              []Parameter `json:",omitempty"`
	Clips                   []Clip      `json:",omitempty"`
	// Names are those of the nodes and then the variants, if any is not UTF-8.
	Names [][]byte `json:",omitempty"`
}

// Camera is a scene.Camera that follows nothing.
type Camera struct {
	scene.Camera
	Follow *struct{} `json:",omitempty"`
}

// Light is a scene.Light that names no object.
type Light struct {
	scene.Light
	Follow, Receiver *struct{} `json:",omitempty"`
}

// Parameter is a scene.Parameter with an index in the file's materials.
type Parameter struct {
	scene.Parameter
	Material *int `json:",omitempty"`
}

// Clip is a scene.Clip whose channels are those of one of the file's animations.
type Clip struct {
	Name      []byte
	Duration  float64
	Animation *int          `json:",omitempty"` // glTF has none without channels
	Tracks    []scene.Track `json:",omitempty"`
}

// Materials lists those of a model in the order of their first use: by node and mesh, each mesh's own before its
// variants', and then any that only parameters name.
func Materials(m *scene.Model) (materials []*scene.Material) {
	isListed := map[*scene.Material]bool{nil: true}
	add := func(material *scene.Material) {
		if !isListed[material] {
			isListed[material] = true
			materials = append(materials, material)
		}
	}
	for _, node := range m.Nodes {
		for _, mesh := range node.Meshes {
			add(mesh.Material)
			for _, variant := range m.Variants {
				add(mesh.Variants[variant])
			}
		}
	}
	for _, p := range m.Parameters {
		add(p.Material)
	}
	return materials
}

func (w *writer) extension() *Extension {
	m := w.model
	e := &Extension{CameraNodes: m.CameraNodes, LightNodes: m.LightNodes, Clips: w.clips}
	for _, c := range m.Cameras {
		e.Cameras = append(e.Cameras, Camera{Camera: c})
	}
	for _, l := range m.Lights {
		e.Lights = append(e.Lights, Light{Light: *l})
	}
	for _, p := range m.Parameters {
		e.Parameters = append(e.Parameters, Parameter{p, w.materials[p.Material]})
	}
	var names [][]byte
	for _, node := range m.Nodes {
		names = append(names, []byte(node.Name))
	}
	for _, variant := range m.Variants {
		names = append(names, []byte(variant))
	}
	if slices.ContainsFunc(names, func(name []byte) bool { return !utf8.Valid(name) }) {
		e.Names = names
	}
	return e
}
