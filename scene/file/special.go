package file

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/life"
)

// special decodes the types that files write in a way of their own, and
// reports whether this was one.
func (d *decoder) special(to reflect.Value, v *value, key string) (bool, error) {
	switch p := to.Addr().Interface().(type) {
	case *scene.Color:
		return true, d.color(to, v, key)
	case *scene.Background:
		if v.kind == table {
			return false, nil
		}
		if v.kind == quoted && !strings.HasPrefix(v.text, "#") {
			_, err := choose([]string{"sky"}, v)
			return true, store(d, to, scene.Background{Sky: true}, err)
		}
		var plain scene.Background
		err := d.color(reflect.ValueOf(&plain.Color).Elem(), v, key)
		return true, store(d, to, plain, err)
	case *mgl64.Quat:
		return true, d.rotation(to, v, key)
	case *scene.Size:
		var sides [2]int
		err := d.array(slot{field{uniform: true}, reflect.ValueOf(&sides).Elem()}, v, key)
		return true, store(d, to, scene.Size{Width: sides[0], Height: sides[1]}, err)
	case *scene.ClipChoice:
		if v.kind == table {
			return false, nil
		}
		if v.kind == quoted {
			return true, store(d, to, scene.ClipChoice{Name: v.text}, nil)
		}
		index, err := whole(v)
		return true, store(d, to, scene.ClipChoice{Index: index}, err)
	case *scene.Layers:
		layers, err := layersOf(v)
		return true, store(d, to, layers, err)
	case *scene.Map:
		if v.kind != table {
			return true, d.reference(reflect.ValueOf(&p.Texture).Elem(), v)
		}
		d.created[v] = p.Texture == nil
	case **scene.Material:
		d.unshare(to, *p)
	case **scene.Model:
		return true, d.model(to, v, key)
	case *image.Image:
		return true, d.imageFile(to, v, key)
	case **scene.Font:
		return true, d.fontFile(to, v, key)
	case **life.Pattern:
		return true, d.patternFile(to, v, key)
	case *scene.ShaderCode:
		code, err := d.shaderCode(v, key)
		return true, store(d, to, code, err)
	case *map[string]float64:
		return true, d.numbers(to, *p, v, key)
	case *scene.Source:
		return true, nil // chooseSource has done it
	}
	return false, nil
}

func (d *decoder) color(to reflect.Value, v *value, key string) error {
	if v.kind == array {
		return d.array(slot{to: to}, v, key)
	}
	digits, marked := strings.CutPrefix(v.text, "#")
	hex, err := strconv.ParseUint(digits, 16, 32)
	if !marked || len(digits) != 6 || err != nil {
		return expected(`a colour, as [r, g, b] or "#rrggbb"`, v)
	}
	return store(d, to, scene.SRGB(uint32(hex)), nil)
}

func layersOf(v *value) (layers scene.Layers, err error) {
	if v.kind != array {
		return 0, expected("an array of layers, such as [1, 2]", v)
	}
	for _, item := range v.items {
		layer, err := whole(item)
		if err != nil {
			return 0, err
		}
		if layer < 0 || layer > scene.LastLayer {
			return 0, fmt.Errorf("%d is not between 0 and %d", layer, scene.LastLayer)
		}
		layers |= 1 << layer
	}
	return layers, nil
}

// unshare gives an object its own copy of a material that others use too.
func (d *decoder) unshare(to reflect.Value, m *scene.Material) {
	if m == nil {
		return
	}
	uses := func(o *scene.Object) bool { return o != nil && o.Material == m }
	first := slices.IndexFunc(d.scene.Objects, uses)
	if slices.ContainsFunc(d.scene.Objects[first+1:], uses) {
		own := *m
		d.set(to, reflect.ValueOf(&own))
	}
}

// chooseSource gives a texture the source that its table's type names. A
// source of that type that it already has is kept.
func (d *decoder) chooseSource(t *scene.Texture, keys *value, key string) error {
	v := keys.fields["type"]
	if v != nil {
		if _, err := choose(scene.SourceTypes(), v); err != nil {
			return v.fail(key, err)
		}
		source := scene.NewSource(v.text)
		if reflect.TypeOf(source) != reflect.TypeOf(t.Source) {
			d.created[keys] = true
			if shown, ok := source.(*scene.Image); ok && keys.fields["srgb"] == nil {
				d.srgbUnstated[keys.fields["file"]] = shown
			}
			return store(d, reflect.ValueOf(&t.Source).Elem(), source, nil)
		}
	}
	if t.Source == nil {
		return errors.New("it is new, so it needs the key type, in lower case: one of " + strings.Join(scene.SourceTypes(), ", "))
	}
	if shown, ok := t.Source.(*scene.Image); ok && shown != nil && cmp.Or(keys.fields["file"], keys.fields["srgb"]) != nil {
		return store(d, reflect.ValueOf(&shown.Revision).Elem(), shown.Revision+1, nil)
	}
	return nil
}

var (
	shapeNames = []string{"plane", "box", "sphere", "cylinder", "torus", "terrain"}
	shapes     = []func() *scene.Model{scene.Plane, scene.Box, scene.Sphere, scene.Cylinder, scene.Torus, scene.Terrain}
)

func (d *decoder) model(to reflect.Value, v *value, key string) error {
	if !strings.HasSuffix(key, ".shape") {
		return d.modelFile(to, v, key)
	}
	i, err := choose(shapeNames, v)
	return store(d, to, shapes[i](), err)
}
