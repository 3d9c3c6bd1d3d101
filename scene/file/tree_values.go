package file

import (
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/keytree"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/origin"
	"github.com/tarn3d/tarn/scene/life"
)

// assetValue stands for the contents of a file, by that file's name in brackets.
func assetValue(path string) keytree.Value {
	if path == "" {
		return single(keytree.Other, "(in memory)")
	}
	return single(keytree.Other, "("+filepath.Base(path)+")")
}

// isSpecial reports whether a struct or a pointer is written as one value, and not as a table; see [decoder.special].
func isSpecial(v reflect.Value) bool {
	switch p := v.Addr().Interface().(type) {
	case *scene.Background, *mgl64.Quat, *scene.Size, *scene.ClipChoice, *scene.ShaderCode, **scene.Model, **life.Pattern, **scene.Font:
		return true
	case *scene.Map:
		return p.Texture == nil
	}
	return false
}

func (n *node) Value() keytree.Value {
	if special, ok := n.specialValue(); ok {
		return special
	}
	isPointer := n.to.Kind() == reflect.Pointer
	hasNames := n.to.Kind() == reflect.Slice && isNamed(n.to.Type().Elem())
	switch {
	case n.isReference() && n.to.IsNil():
		return single(keytree.Choice, "")
	case n.isReference():
		return single(keytree.Choice, nameOf(n.to).String())
	case n.to.Kind() == reflect.Interface || isSpecial(n.to) && isPointer:
		if n.to.IsNil() {
			return single(keytree.Other, "")
		}
		return assetValue(origin.Of(n.to.Interface()))
	case isPointer && n.to.IsNil() && n.to.Type().Elem().Kind() != reflect.Struct: // a value that is left to the renderer
		return single(keytree.Other, "")
	case isPointer && n.to.IsNil(), hasNames && n.Len() == 0:
		return keytree.Value{Kind: keytree.Absent, HasNames: hasNames}
	case n.Len() > 0:
		return keytree.Value{Kind: keytree.Table, IsArray: n.to.Kind() == reflect.Array, HasNames: hasNames, Optional: isPointer && !n.isItem}
	}
	v := plainValue(reflect.Indirect(n.to))
	v.Optional = isPointer
	return v
}

// specialValue is the inverse of [decoder.special].
func (n *node) specialValue() (v keytree.Value, isSpecial bool) {
	switch p := n.to.Addr().Interface().(type) {
	case *scene.Color:
		return colorValue(*p), true
	case *scene.Background:
		if p.Sky {
			return single(keytree.Other, "sky"), true
		}
		return colorValue(p.Color), true
	case *mgl64.Quat:
		v = plainValue(reflect.ValueOf(anglesOf(*p)))
		v.Step = 1
		return v, true
	case *scene.Size:
		return plainValue(reflect.ValueOf([2]int{p.Width, p.Height})), true
	case *scene.ClipChoice:
		if p.Name != "" {
			return single(keytree.Other, keytree.Quote(p.Name)), true
		}
		return plainValue(reflect.ValueOf(p.Index)), true
	case *scene.Layers:
		return single(keytree.Other, formatValue(encodeLayers(*p))), true
	case *scene.Map:
		return single(keytree.Choice, ""), p.Texture == nil
	case **scene.Model:
		return modelValue(*p, n.name), true
	case *scene.ShaderCode:
		if p.Text == "" {
			return single(keytree.Other, ""), true
		}
		return assetValue(p.Path), true
	case *scene.Source:
		return single(keytree.Choice, typeOfSource(*p)), true
	}
	return v, false
}

func single(kind keytree.Kind, part string) keytree.Value {
	return keytree.Value{Kind: kind, Parts: []string{part}}
}

func colorValue(c scene.Color) keytree.Value {
	v := plainValue(reflect.ValueOf(c))
	v.Color = &c
	return v
}

// modelValue is that of the key shape or of the key model. One of the two is empty.
func modelValue(model *scene.Model, key string) keytree.Value {
	i := slices.IndexFunc(shapes, func(shape func() *scene.Model) bool { return shape() == model })
	switch {
	case key == "shape" && i >= 0:
		return single(keytree.Choice, shapeNames[i])
	case key == "shape":
		return single(keytree.Choice, "")
	case i >= 0:
		return single(keytree.Other, "")
	}
	return assetValue(origin.Of(model))
}

// plainValue describes a scalar, an array, or a list or a table that is empty.
func plainValue(v reflect.Value) keytree.Value {
	if c, ok := reflect.TypeAssert[choice](v); ok {
		if i := int(v.Convert(reflect.TypeFor[int]()).Int()); i >= 0 && i < len(c.Names()) {
			return single(keytree.Choice, c.Names()[i])
		}
	}
	switch {
	case v.Kind() == reflect.Bool:
		return single(keytree.Boolean, strconv.FormatBool(v.Bool()))
	case v.Kind() == reflect.String:
		return single(keytree.Text, v.String())
	case v.CanFloat():
		return single(keytree.Real, strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()))
	case v.CanInt() || v.CanUint():
		return single(keytree.Integer, fmt.Sprintf("%d", v.Interface()))
	case v.Kind() == reflect.Array:
		return arrayValue(v)
	case v.Kind() == reflect.Slice:
		return single(keytree.Other, "[]")
	}
	return single(keytree.Other, "{}")
}

func arrayValue(v reflect.Value) keytree.Value {
	all := keytree.Value{IsArray: true}
	for _, item := range v.Seq2() {
		each := plainValue(item)
		all.Kind, all.Parts = each.Kind, append(all.Parts, each.Parts[0])
	}
	return all
}

// anglesOf inverts scene.Euler, to a millionth of a degree. Of the two answers it takes the one that is more nearly a turn about Y
// alone, so that a heading runs through the whole circle.
func anglesOf(q mgl64.Quat) mgl64.Vec3 {
	m := q.Normalize().Mat4()
	cosY := math.Hypot(m.At(0, 0), m.At(1, 0))
	x, y, z := math.Atan2(m.At(2, 1), m.At(2, 2)), math.Atan2(-m.At(2, 0), cosY), math.Atan2(m.At(1, 0), m.At(0, 0))
	switch {
	case cosY < 1e-8: // gimbal lock: X and Z turn about one line
		x, z = math.Atan2(-m.At(1, 2), m.At(1, 1)), 0
	case math.Abs(x)+math.Abs(z) > math.Pi+1e-9:
		x, y, z = x-math.Copysign(math.Pi, x), math.Copysign(math.Pi, y)-y, z-math.Copysign(math.Pi, z)
	}
	degrees := func(radians float64) float64 { return math.Round(mgl64.RadToDeg(radians)*1e6)/1e6 + 0 } // the sum drops a zero's sign
	return mgl64.Vec3{degrees(x), degrees(y), degrees(z)}
}
