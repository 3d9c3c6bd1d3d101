package file

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/modelfile"
)

// These keys are no fields of package scene. They let a file say exactly what a program can, so that any scene can be saved.
const (
	nameKey       = "name"       // of a named table: the thing's Name, where that is not the table's
	listedKey     = "listed"     // of a texture: false leaves it out of Scene.Textures
	hexKey        = "hex"        // of a text: its bytes
	quaternionKey = "quaternion" // of a rotation: x, y, z and w
	modelsKey     = "model"      // at the top: the materials of models' files
)

// only returns the value of a table that has just one key, or else nil.
func (v *value) only(key string) *value {
	if len(v.keys) != 1 {
		return nil
	}
	return v.fields[key]
}

// textOf reads a text in quotes, or the digits of its bytes.
func textOf(v *value, what string) (string, error) {
	if v.kind == quoted {
		return v.text, nil
	}
	digits := v.only(hexKey)
	if digits == nil {
		return "", expected(what+" in quotes", v)
	}
	data, err := hex.DecodeString(digits.text)
	if err != nil || digits.kind != quoted {
		return "", expected("pairs of hexadecimal digits in quotes", digits)
	}
	return string(data), nil
}

func (d *decoder) rotation(to reflect.Value, v *value, key string) error {
	if parts := v.only(quaternionKey); parts != nil {
		var xyzw mgl64.Vec4
		err := d.array(slot{to: reflect.ValueOf(&xyzw).Elem()}, parts, key)
		return store(d, to, xyzw.Quat(), err)
	}
	var angles mgl64.Vec3
	err := d.array(slot{to: reflect.ValueOf(&angles).Elem()}, v, key)
	return store(d, to, scene.Euler(angles.Elem()), err)
}

// identity takes the keys that name and list a thing out of its table. References still use the table's name.
func (d *decoder) identity(thing reflect.Value, v *value, key string) error {
	if name := v.remove(nameKey); name != nil {
		if err := d.decode(slot{to: nameOf(thing)}, name, key+"."+nameKey); err != nil {
			return err
		}
	}
	texture, isTexture := thing.Interface().(*scene.Texture)
	if !isTexture || v.fields[listedKey] == nil {
		return nil
	}
	isListed := true
	err := d.decode(slot{to: reflect.ValueOf(&isListed).Elem()}, v.remove(listedKey), key+"."+listedKey)
	if !isListed {
		d.unlisted[texture] = true
	}
	return err
}

// unlist takes textures out of the scene's list, once their keys have been read.
func (d *decoder) unlist() {
	if len(d.unlisted) > 0 {
		listed := slices.DeleteFunc(slices.Clone(d.scene.Textures), func(t *scene.Texture) bool { return d.unlisted[t] })
		d.set(reflect.ValueOf(&d.scene.Textures).Elem(), reflect.ValueOf(listed))
	}
}

// modelTable is one [[model]]. Its materials replace those of the file, in the order of their first use.
type modelTable struct {
	File      string            `key:",required"`
	Materials []*scene.Material `key:"material"`
}

// modelTables reads them, unless v is nil, after the objects.
func (d *decoder) modelTables(v *value) error {
	if v == nil {
		return nil
	}
	var tables []*modelTable
	if err := d.decode(slot{to: reflect.ValueOf(&tables).Elem()}, v, modelsKey); err != nil {
		return err
	}
	for i, t := range tables {
		replace := func() error { return t.replaceMaterials(d.models[d.options.files().Join(d.dir, t.File)]) }
		d.assets = append(d.assets, asset{v.items[i], fmt.Sprintf("%s[%d]", modelsKey, i), [...]func() error{nil, nil, replace}})
	}
	return nil
}

func (t *modelTable) replaceMaterials(m *scene.Model) error {
	if m == nil {
		return errors.New("no object has its file as its model; remove the table")
	}
	own := modelfile.Materials(m)
	if len(t.Materials) > len(own) {
		return fmt.Errorf("it has %d materials, and its file only %d", len(t.Materials), len(own))
	}
	var err error
	for i, material := range t.Materials {
		holder := scene.Mesh{Material: material}
		err = cmp.Or(err, holder.CheckMaterial())
		*own[i] = *material
	}
	return err
}
