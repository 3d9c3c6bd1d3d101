package gltf

import (
	"fmt"
)

// vertexReader reads attributes of one length, and keeps the first error.
type vertexReader struct {
	*reader
	count  int
	chosen []uint32 // the vertices to keep; nil for all
	// decoded has what Draco data gives in place of accessors' own.
	decoded map[integer]view
	err     error
}

// open returns the view of an attribute, if it is there and sound.
func (r *vertexReader) open(from attributes, name string, types ...string) (view, bool) {
	i, present := from[name]
	if !present || r.err != nil {
		return view{}, false
	}
	var err error
	v, isDecoded := r.decoded[i]
	if isDecoded {
		err = r.checkType(i, types)
	} else {
		v, err = r.view(i, types...)
	}
	if err == nil && v.count != r.count {
		err = fmt.Errorf("accessors[%d]: its count is %d, where the other attributes have %d", i, v.count, r.count)
	}
	r.fail(name, err)
	return v, err == nil
}

func (r *vertexReader) fail(name string, err error) {
	if err != nil && r.err == nil {
		r.err = fmt.Errorf("%s: %w", name, err)
	}
}

// attribute returns the values of an attribute, or nil if there are none.
func attribute[V vector](r *vertexReader, from attributes, name string, types ...string) []V {
	v, ok := r.open(from, name, types...)
	if !ok {
		return nil
	}
	values, err := vectors[V](v, r.chosen)
	r.fail(name, err)
	return values
}
