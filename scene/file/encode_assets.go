package file

import (
	"bytes"
	"cmp"
	"image"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/gltf"
	"github.com/tarn3d/tarn/scene/internal/imagefile"
	"github.com/tarn3d/tarn/scene/internal/input"
	"github.com/tarn3d/tarn/scene/internal/modelfile"
	"github.com/tarn3d/tarn/scene/internal/origin"
	"github.com/tarn3d/tarn/scene/internal/text"
	"github.com/tarn3d/tarn/scene/life"
)

// keyed is encode, but also knows the assets, some of which choose between two keys.
func (e *encoder) keyed(s slot, usual reflect.Value) (key string, v *value, err error) {
	var name string
	key = s.keys[0]
	switch asset := s.to.Interface().(type) {
	case *scene.Model:
		shape := slices.IndexFunc(shapes, func(shape func() *scene.Model) bool { return shape() == asset })
		if shape >= 0 {
			return key, encodeText(shapeNames[shape]), nil
		}
		key = s.keys[1]
		name, err = nameOnce(e, asset, e.modelFile)
	case image.Image:
		name, err = nameOnce(e, asset, e.imageFile)
	case *scene.Font:
		name, err = nameOnce(e, asset, e.fontFile)
	case *life.Pattern:
		name, err = nameOnce(e, asset, e.patternFile)
	case scene.ShaderCode:
		name, err = e.shaderFile(asset)
		if name == "" {
			return s.keys[1], encodeText(asset.Text), err
		}
	default:
		v, err = e.encode(s, usual)
		return key, v, err
	}
	return key, encodeText(name), err
}

// nameOnce returns the name of an asset's file, and remembers it if the asset is a pointer.
func nameOnce[T any](e *encoder, asset T, name func(T) (string, error)) (known string, err error) {
	if reflect.TypeOf(asset).Kind() != reflect.Pointer {
		return name(asset)
	}
	if e.files[asset] == "" {
		e.files[asset], err = name(asset)
	}
	return e.files[asset], err
}

// unchanged returns the name of the file that an asset came from, if reading that gives the asset as it is now, or else "".
func unchanged[T any](e *encoder, asset T, path string, parse func(data []byte) (T, error)) string {
	if path == "" {
		return ""
	}
	data, err := input.Files{}.Read(path, input.MaxSize)
	if err != nil {
		return ""
	}
	read, err := parse(data)
	if err != nil || !reflect.DeepEqual(read, asset) {
		return ""
	}
	return e.assets.nameOf(path)
}

// modelFile also adds the [[model]] table with the materials of one that it writes.
func (e *encoder) modelFile(m *scene.Model) (string, error) {
	path := origin.Of(m)
	name := unchanged(e, m, path, func(data []byte) (*scene.Model, error) {
		return gltf.Parse(data, path, gltf.Options{AllowOutside: true})
	})
	if name != "" {
		return name, nil
	}
	data, err := modelfile.Encode(m)
	if err != nil {
		return "", err
	}
	materials, err := e.list(slot{to: reflect.ValueOf(modelfile.Materials(m))})
	if err != nil {
		return "", err
	}
	// Models that differ only in their materials' other keys have the same bytes, but each needs a file of its own.
	name, err = e.assets.addDistinct(e.owner, ".glb", data)
	if len(materials.items) > 0 {
		v := newTable(0)
		v.put("file", encodeText(name))
		v.put("material", materials)
		e.models = append(e.models, v)
	}
	return name, err
}

func (e *encoder) imageFile(m image.Image) (string, error) {
	var isLinear bool
	name := unchanged(e, m, origin.Of(m), func(data []byte) (image.Image, error) {
		isLinear = imagefile.IsLinear(data)
		return imagefile.DecodeUpright(data)
	})
	if name != "" {
		e.linear[name] = isLinear
		return name, nil
	}
	data, extension, err := imagefile.Encode(m)
	if err != nil {
		return "", err
	}
	return e.assets.add(e.owner, extension, data)
}

func (e *encoder) fontFile(f *scene.Font) (string, error) {
	if name := unchanged(e, f, origin.Of(f), scene.NewFont); name != "" {
		return name, nil
	}
	extension := ".ttf"
	if bytes.HasPrefix(f.Bytes(), []byte("OTTO")) {
		extension = ".otf"
	}
	return e.assets.add(e.owner, extension, f.Bytes())
}

func (e *encoder) patternFile(p *life.Pattern) (string, error) {
	name := unchanged(e, p, origin.Of(p), func(data []byte) (*life.Pattern, error) { return Options{}.readPattern(data, "") })
	if name != "" {
		return name, nil
	}
	var rle bytes.Buffer
	if err := p.WriteRLE(&rle); err != nil {
		return "", err
	}
	return e.assets.add(e.owner, ".rle", rle.Bytes())
}

// shaderFile returns "" for GLSL that can stand in the scene file, as it has no file and includes none of the user's.
func (e *encoder) shaderFile(code scene.ShaderCode) (string, error) {
	path, err := filepath.Abs(code.Path)
	if err != nil {
		return "", err
	}
	isCompiled := strings.HasPrefix(code.Text, string(spirvMagic))
	name := unchanged(e, code.Text, path, func(data []byte) (string, error) {
		if !isCompiled {
			data = text.Decode(data)
		}
		return string(data), nil
	})
	switch {
	case name != "":
		return name, nil
	case isCompiled:
		return e.assets.add(e.owner, ".spv", []byte(code.Text))
	}
	root, _ := filepath.Abs(filepath.Dir(cmp.Or(code.Path, "shader")))
	files := includesOf(root, code.Text)
	if len(files) == 0 {
		return "", nil
	}
	path = filepath.Join(root, plainName(e.owner, "shader")+".glsl")
	for files[path] != nil {
		path = strings.TrimSuffix(path, ".glsl") + "_.glsl"
	}
	files[path] = []byte(code.Text)
	return e.assets.addTree(e.owner, files, path)
}

// includesOf returns the user's files that some GLSL in a folder includes, by their paths.
func includesOf(root, glsl string) map[string][]byte {
	files := map[string][]byte{}
	var d decoder
	d.readIncludes(root, filepath.Join(root, "shader"), []byte(glsl), func(path string, data []byte) {
		files[filepath.FromSlash(path)] = data
	}, map[string]bool{})
	return files
}
