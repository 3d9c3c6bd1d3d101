package file

import (
	"encoding/hex"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/scene"
)

// special encodes the types that files write in a way of their own, and returns nil for any other.
func (e *encoder) special(of, usual reflect.Value) (*value, error) {
	switch v := of.Interface().(type) {
	case scene.Color:
		return encodeColor(v), nil
	case scene.Background:
		if v == (scene.Background{Sky: true}) {
			return encodeText("sky"), nil
		}
		if !v.Sky {
			return encodeColor(v.Color), nil
		}
		return e.inlineTable(of, usual)
	case mgl64.Quat:
		return encodeRotation(v), nil
	case scene.Size:
		return e.list(slot{field{uniform: true}, reflect.ValueOf([2]int{v.Width, v.Height})})
	case scene.ClipChoice:
		if v.Name == "" {
			return encodeInteger(int64(v.Index)), nil
		}
		if v.Index == 0 && utf8.ValidString(v.Name) {
			return encodeText(v.Name), nil
		}
		return e.inlineTable(of, usual)
	case scene.Layers:
		return encodeLayers(v), nil
	case scene.Map:
		plain := usual.Interface().(scene.Map)
		plain.Texture = v.Texture
		if v == plain {
			return e.reference(reflect.ValueOf(v.Texture))
		}
		return e.inlineTable(of, usual)
	case map[string]float64:
		numbers := newInlineTable()
		for _, name := range slices.Sorted(maps.Keys(v)) {
			numbers.put(name, encodeNumber(v[name]))
		}
		return numbers, nil
	}
	return nil, nil
}

func (e *encoder) inlineTable(of, usual reflect.Value) (*value, error) {
	v := newInlineTable()
	return v, e.fill(v, of, usual)
}

func encodeScalar(of reflect.Value) (*value, error) {
	if c, ok := of.Interface().(choice); ok {
		names := c.Names()
		if of.Uint() >= uint64(len(names)) {
			return nil, fmt.Errorf("%d is not one of %q", of.Uint(), names)
		}
		return encodeText(names[of.Uint()]), nil
	}
	switch {
	case of.Kind() == reflect.Bool:
		return encodeBoolean(of.Bool()), nil
	case of.Kind() == reflect.String:
		return encodeText(of.String()), nil
	case of.CanFloat():
		return encodeNumber(of.Float()), nil
	case of.CanInt():
		return encodeInteger(of.Int()), nil
	case of.CanUint():
		return &value{kind: number, text: strconv.FormatUint(of.Uint(), 10)}, nil
	}
	return nil, fmt.Errorf("a %s cannot be saved", of.Type())
}

func encodeBoolean(b bool) *value { return &value{kind: boolean, text: strconv.FormatBool(b)} }

func encodeInteger(i int64) *value { return &value{kind: number, text: strconv.FormatInt(i, 10)} }

// encodeNumber has the fewest digits that give the same float64.
func encodeNumber(f float64) *value {
	v := &value{kind: number, text: strconv.FormatFloat(f, 'g', -1, 64)}
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		v.text = "nan"
	case math.IsInf(f, 0):
		v.text = v.text[:1] + "inf"
	case size >= 1e-5 && size < 1e15:
		v.text = strconv.FormatFloat(f, 'f', -1, 64)
	}
	return v
}

func encodeNumbers(numbers ...float64) *value {
	list := newArray()
	for _, f := range numbers {
		list.items = append(list.items, encodeNumber(f))
	}
	return list
}

func newArray(items ...*value) *value { return &value{kind: array, items: items} }

func newInlineTable() *value {
	v := newTable(0)
	v.isInline = true
	return v
}

// encodeText gives the bytes of a text that TOML cannot hold.
func encodeText(text string) *value {
	if utf8.ValidString(text) {
		return &value{kind: quoted, text: text}
	}
	v := newInlineTable()
	v.put(hexKey, encodeText(hex.EncodeToString([]byte(text))))
	return v
}

// encodeColor is "#rrggbb" where that is exact.
func encodeColor(c scene.Color) *value {
	var code uint32
	for _, amount := range c {
		code = code<<8 | uint32(math.Round(255*srgb.Encode(amount)))&0xff
	}
	if scene.SRGB(code) == c {
		return encodeText(fmt.Sprintf("#%06x", code))
	}
	return encodeNumbers(c[:]...)
}

func encodeLayers(layers scene.Layers) *value {
	list := newArray()
	for layer := range int64(scene.LastLayer + 1) {
		if layers>>layer&1 != 0 {
			list.items = append(list.items, encodeInteger(layer))
		}
	}
	return list
}

// encodeRotation is Euler angles where round ones give exactly the rotation, and otherwise the quaternion.
func encodeRotation(q mgl64.Quat) *value {
	for _, angles := range eulerAngles(q) {
		for axis, degrees := range angles {
			const steps = 1e4                                  // to a degree
			angles[axis] = math.Round(degrees*steps)/steps + 0 // the sum turns -0 into 0
		}
		if scene.Euler(angles.Elem()) == q {
			return encodeNumbers(angles[:]...)
		}
	}
	v := newInlineTable()
	v.put(quaternionKey, encodeNumbers(q.X(), q.Y(), q.Z(), q.W))
	return v
}

// eulerAngles lists the arguments of scene.Euler, in degrees, that someone is likely to have given for a rotation.
func eulerAngles(q mgl64.Quat) (candidates []mgl64.Vec3) {
	a := anglesOf(q)
	opposite := func(degrees float64) float64 { return math.Remainder(degrees+180, 360) }
	solutions := [...]mgl64.Vec3{a, {opposite(a.X()), opposite(-a.Y()), opposite(a.Z())}}
	candidates = append(candidates, solutions[:]...)
	for _, solution := range solutions {
		for axis, degrees := range solution { // the long way round, as in 270° for -90°
			longWay := solution
			longWay[axis] -= math.Copysign(360, degrees)
			candidates = append(candidates, longWay)
		}
	}
	return candidates
}
