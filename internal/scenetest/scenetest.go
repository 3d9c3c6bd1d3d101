// Package scenetest compares scenes field for field, for tests. It knows nothing of scene files.
package scenetest

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"reflect"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
)

// Difference names the first field in which two scenes differ, or returns "". Numbers must be exactly equal, and references
// must lead to corresponding things. An empty list is as good as none, images are compared by their pixels, and shaders
// by their text.
func Difference(a, b *scene.Scene) string {
	return pairs{}.compare(reflect.ValueOf(a), reflect.ValueOf(b))
}

// pairs gives, for each thing of the first scene that has been met, that of the second.
type pairs map[any]any

func (p pairs) compare(a, b reflect.Value) string {
	switch a.Kind() {
	case reflect.Interface, reflect.Pointer:
		return p.pointers(a, b)
	case reflect.Struct:
		return p.structs(a, b)
	case reflect.Slice, reflect.Array, reflect.Map:
		return p.lists(a, b)
	}
	if !a.Equal(b) {
		return fmt.Sprintf(" is %#v and %#v", a, b)
	}
	return ""
}

func within(place, difference string) string {
	if difference == "" {
		return ""
	}
	return place + difference
}

func (p pairs) pointers(a, b reflect.Value) string {
	switch {
	case a.IsNil() && b.IsNil():
		return ""
	case a.IsNil() || b.IsNil():
		return " is nil in only one"
	case a.Type() == reflect.TypeFor[image.Image]():
		return images(a.Interface().(image.Image), b.Interface().(image.Image))
	case a.Elem().Type() != b.Elem().Type():
		return fmt.Sprintf(" is a %s and a %s", a.Elem().Type(), b.Elem().Type())
	}
	switch thing := a.Interface().(type) {
	case *scene.Object, *scene.Texture, *scene.Particles, *scene.Model:
		if other, isMet := p[thing]; isMet && other != b.Interface() {
			return " leads to another thing"
		} else if isMet {
			return ""
		}
		p[thing] = b.Interface()
	}
	return p.compare(a.Elem(), b.Elem())
}

func (p pairs) structs(a, b reflect.Value) (difference string) {
	for i := range a.NumField() {
		name := a.Type().Field(i).Name
		isBookkeeping := name == "Revision" || name == "Path" && a.Type() == reflect.TypeFor[scene.ShaderCode]()
		if !isBookkeeping {
			difference = cmp.Or(difference, within("."+name, p.compare(a.Field(i), b.Field(i))))
		}
	}
	return difference
}

func (p pairs) lists(a, b reflect.Value) string {
	if a.Len() != b.Len() {
		return fmt.Sprintf(" has %d and %d items", a.Len(), b.Len())
	}
	if a.Kind() == reflect.Map {
		for key, item := range a.Seq2() {
			if !b.MapIndex(key).IsValid() {
				return fmt.Sprintf("[%q] is in only one", key)
			}
			if difference := p.compare(item, b.MapIndex(key)); difference != "" {
				return fmt.Sprintf("[%q]%s", key, difference)
			}
		}
		return ""
	}
	for i := range a.Len() {
		if difference := p.compare(a.Index(i), b.Index(i)); difference != "" {
			return fmt.Sprintf("[%d]%s", i, difference)
		}
	}
	return ""
}

func images(a, b image.Image) string {
	if _, isFloats := a.(*hdr.Image); isFloats {
		if !reflect.DeepEqual(a, b) {
			return " has other floats"
		}
		return ""
	}
	size := a.Bounds().Size()
	if size != b.Bounds().Size() {
		return " has another size"
	}
	at := func(m image.Image, x, y int) color.Color {
		return color.NRGBA64Model.Convert(m.At(m.Bounds().Min.X+x, m.Bounds().Min.Y+y))
	}
	for y := range size.Y {
		for x := range size.X {
			if at(a, x, y) != at(b, x, y) {
				return fmt.Sprintf(" differs at %d, %d", x, y)
			}
		}
	}
	return ""
}
