package file

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
)

// choice is a small integer whose values have names.
type choice interface{ Names() []string }

func (d *decoder) scalar(to reflect.Value, v *value) error {
	if c, ok := to.Interface().(choice); ok {
		i, err := choose(c.Names(), v)
		return store(d, to, i, err)
	}
	switch {
	case to.Kind() == reflect.Bool && v.kind == boolean:
		return store(d, to, v.text == "true", nil)
	case to.Kind() == reflect.Bool:
		return expected("true or false", v)
	case to.Kind() == reflect.String:
		text, err := textOf(v, "text")
		return store(d, to, text, err)
	case to.CanFloat() && v.kind == number:
		return store(d, to, v.number, nil)
	case to.CanFloat():
		return expected("a number", v)
	case to.CanInt() || to.CanUint():
		i, err := whole(v)
		if to.CanInt() && to.OverflowInt(int64(i)) || to.CanUint() && (i < 0 || to.OverflowUint(uint64(i))) {
			return fmt.Errorf("%d is out of range", i)
		}
		return store(d, to, i, err)
	}
	return fmt.Errorf("a %s cannot be set from a file", to.Type())
}

// store sets a result, unless finding it failed.
func store[T any](d *decoder, to reflect.Value, result T, err error) error {
	if err == nil {
		d.set(to, reflect.ValueOf(result))
	}
	return err
}

func whole(v *value) (int, error) {
	if v.kind != number || v.number != math.Trunc(v.number) {
		return 0, expected("a whole number", v)
	}
	if math.Abs(v.number) > math.MaxInt32 {
		return 0, fmt.Errorf("%s is out of range", v)
	}
	return int(v.number), nil
}

func choose(names []string, v *value) (int, error) {
	if v.kind != quoted {
		return 0, expected("one of "+strings.Join(names, ", "), v)
	}
	i := slices.Index(names, v.text)
	if i >= 0 {
		return i, nil
	}
	return 0, unknown("value", v.text, names)
}

// reference points at a named thing. The empty name points at nothing.
func (d *decoder) reference(to reflect.Value, v *value) error {
	things := d.named[to.Type()]
	what := strings.ToLower(to.Type().Elem().Name())
	thing, known := things[v.text]
	switch {
	case v.kind != quoted:
		return expected("a name in quotes", v)
	case v.text == "":
		thing = reflect.Zero(to.Type())
	case !known:
		return unknown(what, v.text, slices.Sorted(maps.Keys(things)))
	}
	d.set(to, thing)
	return nil
}
