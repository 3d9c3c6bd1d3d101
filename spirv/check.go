package spirv

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// Check reports whether the bytes of a Go struct are laid out as this uniform or push constant block.
// Fields pair with members in order, skipping those named _, and their names must agree apart from case and
// underscores. An array of numbers, such as mgl32.Vec3 or mgl32.Mat4, stands for a vector or a matrix.
// The error names the first field that disagrees, and the remedy.
func (t *Type) Check(goType reflect.Type) error {
	if t == nil || goType == nil {
		return errors.New("there is no block, or no Go type, to check")
	}
	return t.check(goType, rootPath(goType))
}

// CheckElements reports whether a slice of a Go type can fill this storage block. If the block's only member
// is a runtime array, the type is one of its elements. Otherwise it is the whole block, where a trailing
// runtime array may be left out or given any length, and a lone member needs no struct around it.
func (t *Type) CheckElements(goElement reflect.Type) error {
	if t != nil && goElement != nil && len(t.Members) == 1 && t.Members[0].Type.isRuntimeArray() {
		return t.Members[0].Type.checkElement(goElement, rootPath(goElement))
	}
	if t != nil && goElement != nil && len(t.Members) == 1 && goElement.Kind() != reflect.Struct {
		return t.Members[0].Type.check(goElement, rootPath(goElement))
	}
	return t.Check(goElement)
}

func rootPath(g reflect.Type) string {
	if g.Kind() == reflect.Struct {
		return cmp.Or(g.Name(), "struct")
	}
	return g.String()
}

var refusedKinds = map[reflect.Kind]string{
	reflect.Bool:          "use uint32",
	reflect.Int:           "use int32",
	reflect.Uint:          "use uint32",
	reflect.Uintptr:       "use uint32",
	reflect.Pointer:       "hold the value itself",
	reflect.UnsafePointer: "hold the value itself",
	reflect.Interface:     "hold the value itself",
	reflect.Slice:         "use an array",
}

func (t *Type) check(g reflect.Type, path string) error {
	if remedy, ok := refusedKinds[g.Kind()]; ok {
		return fmt.Errorf("%s is %v, which a shader cannot read: %s", path, g, remedy)
	}
	switch {
	case t.Members != nil && g.Kind() == reflect.Struct:
		return t.checkStruct(g, path)
	case t.Element != nil && g.Kind() == reflect.Array && (t.Length == 0 || t.Length == g.Len()):
		return t.checkElement(g.Elem(), path+"[i]")
	case t.Components > 0 && t.matchesNumbers(g):
		return nil
	}
	return fmt.Errorf("%s is %v, but the shader has %v: use %s", path, g, t, t.goSpelling())
}

func (t *Type) checkStruct(g reflect.Type, path string) error {
	fields := namedFields(g)
	for i, m := range t.Members {
		if i == len(fields) {
			if m.Type.isRuntimeArray() {
				return nil
			}
			return fmt.Errorf("%s lacks the shader's %v %s at offset %d: add a field of type %s",
				path, m.Type, m.Name, m.Offset, m.Type.goSpelling())
		}
		if err := m.check(fields[i], path+"."+fields[i].Name); err != nil {
			return err
		}
	}
	if len(fields) > len(t.Members) {
		return fmt.Errorf("%s.%s is not in the shader's %v: remove it, or name it _ if it is padding",
			path, fields[len(t.Members)].Name, t)
	}
	return nil
}

func (m Member) check(f reflect.StructField, path string) error {
	plain := func(name string) string { return strings.ReplaceAll(name, "_", "") }
	if m.Name != "" && !strings.EqualFold(plain(m.Name), plain(f.Name)) {
		return fmt.Errorf("%s stands where the shader has %q: give the fields the shader's names and order", path, m.Name)
	}
	if err := m.Type.check(f.Type, path); err != nil {
		return err
	}
	gap := m.Offset - int(f.Offset)
	switch {
	case gap > 0:
		return fmt.Errorf("%s is at offset %d, but the shader has it at %d: add `_ [%d]byte` before it",
			path, f.Offset, m.Offset, gap)
	case gap < 0:
		return fmt.Errorf("%s is at offset %d, but the shader has it at %d: remove %d bytes of padding before it",
			path, f.Offset, m.Offset, -gap)
	}
	return nil
}

// checkElement checks one element of the array t. A struct may wrap a number or a vector to pad it.
func (t *Type) checkElement(g reflect.Type, path string) error {
	value := g
	if g.Kind() == reflect.Struct && t.Element.Members == nil {
		fields := namedFields(g)
		if len(fields) == 1 && fields[0].Offset == 0 {
			value = fields[0].Type
		}
	}
	if err := t.Element.check(value, path); err != nil {
		return err
	}
	var remedy string
	gap := t.Stride - int(g.Size())
	switch {
	case gap == 0:
		return nil
	case gap < 0:
		remedy = fmt.Sprintf("remove %d bytes of padding from its end", -gap)
	case g.Kind() == reflect.Struct:
		remedy = fmt.Sprintf("add `_ [%d]byte` at its end", gap)
	default:
		remedy = fmt.Sprintf("use `struct{ V %v; _ [%d]byte }`, or vec4 on both sides", g, gap)
	}
	return fmt.Errorf("%s takes %d bytes, but the stride of the shader's %v is %d: %s", path, g.Size(), t, t.Stride, remedy)
}

func namedFields(g reflect.Type) (fields []reflect.StructField) {
	for f := range g.Fields() {
		if f.Name != "_" {
			fields = append(fields, f)
		}
	}
	return fields
}

// matchesNumbers reports whether g is as many numbers as t takes up, and of the same kind.
func (t *Type) matchesNumbers(g reflect.Type) bool {
	number := g
	for number.Kind() == reflect.Array {
		number = number.Elem()
	}
	return number.Kind().String() == t.goScalar() && int(g.Size()) == t.Size
}

func (t *Type) goScalar() string { return fmt.Sprintf("%v%d", t.Scalar, t.Bits) }

func (t *Type) goSpelling() string {
	switch {
	case t.Members != nil:
		return "a struct"
	case t.isRuntimeArray():
		return "an array"
	case t.Element != nil:
		return fmt.Sprintf("an array of %d", t.Length)
	case t.Columns > 1:
		return fmt.Sprintf("[%d][%d]%s", t.Columns, t.Stride/(t.Bits/8), t.goScalar())
	case t.Components > 1:
		return fmt.Sprintf("[%d]%s", t.Components, t.goScalar())
	}
	return t.goScalar()
}
