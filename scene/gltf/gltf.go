// Package gltf reads glTF 2.0 models, as .gltf or .glb, into a [scene.Model].
//
// An error names the element at fault, such as accessors[3]. A model that
// loads has passed [scene.Model.Check]. The reader never uses the network.
package gltf

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/input"
	"github.com/tarn3d/tarn/scene/internal/modelfile"
	"github.com/tarn3d/tarn/scene/internal/origin"
)

// ErrOutside is in the error for a model that names a file which [Options] do not allow it to.
var ErrOutside = errors.New("outside the model's folder")

// Options say where a model's files are. The zero value reads from the disk,
// within the model's folder.
type Options struct {
	FS           fs.FS                // where paths lead; nil for the disk
	AllowOutside bool                 // lets the model name files outside its folder
	OnWarning    func(message string) // if not nil, told of what is ignored
	OnRead       func(path string)    // if not nil, told of every file asked for
}

// Load reads the model at a path.
func Load(path string, options Options) (*scene.Model, error) {
	data, err := input.Files{FS: options.FS, OnRead: options.OnRead}.Read(path, input.MaxSize)
	if err != nil {
		return nil, err
	}
	return Parse(data, path, options)
}

// Parse reads a model from memory. The path names it in messages, and its
// folder is where the model's other files are sought.
func Parse(data []byte, path string, options Options) (*scene.Model, error) {
	_, finish, err := Survey(data, path, options)
	if err != nil {
		return nil, err
	}
	return finish()
}

// Claim is what a model's headers say that it holds. A caller that loads many models can add these up, and refuse
// the total before any is read.
type Claim struct {
	Bytes   int64 // in the other files that it names, and in what meshopt data expands to
	Pixels  int64 // in its images, and those that will be made from them
	Numbers int64 // in its meshes and animations, estimated from above
}

// Survey is the part of [Parse] that comes before any mesh or image is decoded: it reads the JSON and the images'
// headers, and checks them against the limits of one model. Unless it fails, call finish once to do the rest.
func Survey(data []byte, path string, options Options) (claim Claim, finish func() (*scene.Model, error), err error) {
	r := &reader{
		path: path, options: options, files: input.Files{FS: options.FS, OnRead: options.OnRead},
		buffers: map[integer][]byte{}, views: map[integer]view{}, images: map[integer]image.Image{},
		textures: map[textureKey]*scene.Texture{}, materials: map[integer]*scene.Material{},
		meshes: map[integer][]*scene.Mesh{}, model: &scene.Model{},
		bufferViews: map[integer][]byte{}, parameters: map[scene.Parameter]int{},
		lightNodes: map[integer][]int{}, cameraNodes: map[integer][]int{},
	}
	decode := func() error { return r.decode(data) }
	err = r.run(decode, r.checkSupport, r.checkSize, r.checkFileSizes, r.checkImageSizes)
	return Claim{r.spent.bytes, r.spent.pixels, r.spent.numbers}, r.finish, err
}

// reader turns one document into a model. It reads each element when it is
// first needed, and remembers the result.
type reader struct {
	path    string
	options Options
	files   input.Files
	doc     document
	chunk   []byte // a .glb's own buffer
	spent   budget

	buffers   map[integer][]byte
	views     map[integer]view
	images    map[integer]image.Image
	textures  map[textureKey]*scene.Texture
	materials map[integer]*scene.Material
	meshes    map[integer][]*scene.Mesh

	bufferViews map[integer][]byte // decompressed

	model       *scene.Model
	nodeIndices []int         // in model.Nodes, for each of the document's nodes
	instances   map[int][]int // the nodes that draw an instanced node's meshes
	// lightNodes and cameraNodes give the model's nodes for each of the document's lights and cameras.
	lightNodes, cameraNodes map[integer][]int
	parameters              map[scene.Parameter]int // in model.Parameters
}

func (r *reader) decode(data []byte) (err error) {
	data, r.chunk, err = splitGLB(data)
	if err != nil {
		return err
	}
	return r.doc.decode(data)
}

func (r *reader) finish() (*scene.Model, error) {
	if err := r.run(r.restoreNames, r.readVariants, r.readNodes, r.readClips, r.readSaved, r.model.Check); err != nil {
		return nil, err
	}
	if r.options.FS == nil {
		origin.Note(r.model, r.path)
	}
	return r.model, nil
}

// run stops at the first step that fails, and names the file.
func (r *reader) run(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return fmt.Errorf("%s: %w", r.path, err)
		}
	}
	return nil
}

var supportedExtensions = []string{
	"EXT_mesh_gpu_instancing", "EXT_texture_webp", "KHR_lights_punctual",
	"KHR_materials_emissive_strength", "KHR_materials_pbrSpecularGlossiness",
	"KHR_materials_unlit", "KHR_mesh_quantization", "KHR_texture_transform",
	"KHR_texture_basisu",
	"EXT_meshopt_compression", "KHR_draco_mesh_compression", "KHR_meshopt_compression",
	"KHR_materials_anisotropy", "KHR_materials_clearcoat", "KHR_materials_dispersion", "KHR_materials_ior",
	"KHR_materials_iridescence", "KHR_materials_sheen", "KHR_materials_specular", "KHR_materials_transmission",
	"KHR_materials_variants", "KHR_materials_volume",
	"KHR_animation_pointer", "KHR_node_visibility", modelfile.ExtensionName,
}

func (r *reader) checkSupport() error {
	asset := r.doc.Asset
	switch {
	case asset.Version == "":
		return errors.New("asset.version is missing, so this is not a glTF file")
	case !strings.HasPrefix(asset.Version, "2."):
		return fmt.Errorf("asset.version: %q is not supported; convert the file to glTF 2.0", asset.Version)
	case asset.MinVersion != "" && asset.MinVersion != "2.0":
		return fmt.Errorf("asset.minVersion: the file needs glTF %q, and only 2.0 is supported", asset.MinVersion)
	}
	for _, name := range r.doc.ExtensionsRequired {
		if !slices.Contains(supportedExtensions, name) {
			return fmt.Errorf("extensionsRequired: %q is not supported; export the model without it", name)
		}
	}
	for _, name := range r.doc.ExtensionsUsed {
		if !slices.Contains(supportedExtensions, name) {
			r.warn(fmt.Sprintf("the optional extension %q is ignored", name))
		}
	}
	return nil
}

func (r *reader) warn(message string) {
	if r.options.OnWarning != nil {
		r.options.OnWarning(r.path + ": " + message)
	}
}

// element returns an item of one of the document's lists.
func element[T any](list []T, name string, i integer) (*T, error) {
	if int(i) >= len(list) {
		return nil, fmt.Errorf("%s[%d] does not exist; there are %d", name, i, len(list))
	}
	return &list[i], nil
}

// convert turns an item of a list into a result, naming the item on failure.
func convert[T, R any](list []T, name string, i integer, read func(*T) (R, error)) (result R, err error) {
	item, err := element(list, name, i)
	if err != nil {
		return result, err
	}
	result, err = read(item)
	return result, in(name, int(i), err)
}

// once is convert that remembers its results.
func once[T, R any](known map[integer]R, list []T, name string, i integer, read func(*T) (R, error)) (result R, err error) {
	result, ok := known[i]
	if !ok {
		result, err = convert(list, name, i, read)
		if err == nil {
			known[i] = result
		}
	}
	return result, err
}

// in names the element in which an error, if any, happened.
func in(name string, i int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s[%d]: %w", name, i, err)
}

// or returns an optional value, or its default.
func or[T any](optional *T, otherwise T) T {
	if optional != nil {
		return *optional
	}
	return otherwise
}

// fill overwrites a default with an optional array of the same length.
func fill[T any](name string, to, from []T) error {
	if len(from) > len(to) {
		return fmt.Errorf("%s has %d numbers, not %d; write decimals with a point", name, len(from), len(to))
	}
	if from != nil && len(from) < len(to) {
		return fmt.Errorf("%s has %d numbers, not %d", name, len(from), len(to))
	}
	copy(to, from)
	return nil
}
