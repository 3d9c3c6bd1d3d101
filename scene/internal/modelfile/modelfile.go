// Package modelfile writes a model as binary glTF 2.0, from which package gltf reads the same model, apart from its
// materials. Of those it writes only the core factors, for other programs' sake: a scene file has them whole.
package modelfile

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// writer turns one model into a document and its buffer.
type writer struct {
	model *scene.Model
	doc   document
	data  []byte
	clips []Clip

	// These give indices in the document, so that what the model shares is written once.
	materials map[*scene.Material]*int
	meshes    map[string]*int // by the addresses in a node's list
	accessors map[contents]int
}

// Encode returns the file of a model.
func Encode(m *scene.Model) ([]byte, error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	if slices.Contains(m.Lights, nil) {
		return nil, errors.New("one of its lights is nil")
	}
	w := writer{model: m, materials: map[*scene.Material]*int{}, meshes: map[string]*int{}, accessors: map[contents]int{}}
	w.doc.Asset.Version, w.doc.Asset.Generator = "2.0", "tarn"
	w.use(ExtensionName)
	w.addMaterials()
	w.addNodes()
	for _, s := range m.Skins {
		w.doc.Skins = append(w.doc.Skins, skin{addAccessor(&w, s.InverseBind, typeFloat32, 16), s.Joints})
	}
	for _, clip := range m.Clips {
		w.addClip(clip)
	}
	w.doc.Extensions.Own = w.extension()
	return w.pack()
}

func (w *writer) use(extension string) {
	if !slices.Contains(w.doc.ExtensionsUsed, extension) {
		w.doc.ExtensionsUsed = append(w.doc.ExtensionsUsed, extension)
	}
}

func (w *writer) addMaterials() {
	for i, from := range Materials(w.model) {
		m := material{DoubleSided: from.DoubleSided}
		for channel := range from.Color {
			m.PBR.BaseColor[channel] = min(from.Color[channel], 1)
			if from.EmissiveMap.Texture == nil {
				m.Emissive[channel] = min(from.Emissive[channel], 1)
			}
		}
		m.PBR.BaseColor[3], m.PBR.Metallic, m.PBR.Roughness = from.Opacity, from.Metallic, from.Roughness
		if from.Blends() {
			m.AlphaMode = "BLEND"
		}
		w.doc.Materials, w.materials[from] = append(w.doc.Materials, m), &i
	}
	variants := &w.doc.Extensions.Variants.Variants
	for _, name := range w.model.Variants {
		*variants = append(*variants, named{name})
		w.use("KHR_materials_variants")
	}
}

func (w *writer) addNodes() {
	w.doc.Nodes = make([]node, len(w.model.Nodes))
	for i, from := range w.model.Nodes {
		n := &w.doc.Nodes[i]
		n.Name, n.Mesh, n.Weights = from.Name, w.addMesh(from.Meshes), from.Weights
		n.setTransform(&from)
		if from.Skin != nil {
			n.Skin = new(slices.Index(w.model.Skins, from.Skin))
		}
		if from.Hidden {
			n.Extensions.Visibility.Visible = new(false)
			w.use("KHR_node_visibility")
		}
		siblings := &w.doc.Scenes[0].Nodes
		if from.Parent >= 0 {
			siblings = &w.doc.Nodes[from.Parent].Children
		}
		*siblings = append(*siblings, i)
	}
}

func (n *node) setTransform(from *scene.Node) {
	if from.Matrix != nil {
		n.Matrix = from.Matrix[:]
		return
	}
	if from.Translation != (mgl32.Vec3{}) {
		n.Translation = from.Translation[:]
	}
	if from.Rotation != mgl32.QuatIdent() {
		n.Rotation = append(from.Rotation.V[:], from.Rotation.W)
	}
	if from.Scale != (mgl32.Vec3{1, 1, 1}) {
		n.Scale = from.Scale[:]
	}
}

func (w *writer) addClip(from *scene.Clip) {
	var (
		paths          = [...]string{"translation", "rotation", "scale", "weights"} // by property
		widths         = [...]int{3, 4, 3, 1}
		interpolations = [...]string{"LINEAR", "STEP", "CUBICSPLINE"}
	)
	a := animation{Name: from.Name}
	for _, c := range from.Channels {
		if len(c.Values) == 0 { // it has the weights of a node with none
			continue
		}
		input, output := addAccessor(w, c.Times, typeFloat32, 1), addAccessor(w, c.Values, typeFloat32, widths[c.Property])
		w.doc.Accessors[input].Min, w.doc.Accessors[input].Max = c.Times[:1], c.Times[len(c.Times)-1:]
		a.Channels = append(a.Channels, channel{len(a.Samplers), target{c.Node, paths[c.Property]}})
		a.Samplers = append(a.Samplers, sampler{input, output, interpolations[c.Interpolation]})
	}
	clip := Clip{Name: []byte(from.Name), Duration: from.Duration, Tracks: from.Tracks}
	if len(a.Channels) > 0 {
		clip.Animation = new(len(w.doc.Animations))
		w.doc.Animations = append(w.doc.Animations, a)
	}
	w.clips = append(w.clips, clip)
}

// pack puts a header before the JSON and the buffer, each of which is a chunk with its length and its type.
func (w *writer) pack() ([]byte, error) {
	const version, headerBytes, alignment = 2, 12, 4
	if len(w.data) > 0 {
		w.doc.Buffers = []buffer{{len(w.data)}}
	}
	source, err := json.Marshal(&w.doc)
	if err != nil {
		return nil, fmt.Errorf("it cannot be written as glTF: %w", err)
	}
	source = append(source, bytes.Repeat([]byte{' '}, -len(source)&(alignment-1))...)
	le := binary.LittleEndian
	chunks := slices.Concat(le.AppendUint32(nil, uint32(len(source))), []byte("JSON"), source)
	if len(w.data) > 0 {
		chunks = slices.Concat(le.AppendUint32(chunks, uint32(len(w.data))), []byte("BIN\x00"), w.data)
	}
	header := le.AppendUint32(le.AppendUint32([]byte("glTF"), version), uint32(headerBytes+len(chunks)))
	return append(header, chunks...), nil
}
