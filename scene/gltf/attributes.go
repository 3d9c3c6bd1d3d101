package gltf

import (
	"fmt"
	"math"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"
)

// vertexReader reads attributes of one length, and keeps the first error.
type vertexReader struct {
	*reader
	count  int
	chosen []uint32 // the vertices to keep; nil for all
	err    error
}

// open returns the view of an attribute, if it is there and sound.
func (r *vertexReader) open(from attributes, name string, types ...string) (view, bool) {
	i, present := from[name]
	if !present || r.err != nil {
		return view{}, false
	}
	v, err := r.view(i, types...)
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

// influences returns the four strongest joints of each vertex, out of all the
// sets, with weights that sum to 1.
func (r *vertexReader) influences(from attributes) (joints [][4]uint16, weights []mgl32.Vec4) {
	for set := 0; ; set++ {
		moreJoints := attribute[mgl32.Vec4](r, from, "JOINTS_"+strconv.Itoa(set), "VEC4")
		moreWeights := attribute[mgl32.Vec4](r, from, "WEIGHTS_"+strconv.Itoa(set), "VEC4")
		if moreJoints == nil || moreWeights == nil {
			break
		}
		if set == 0 {
			joints = make([][4]uint16, len(moreJoints))
			weights = make([]mgl32.Vec4, len(moreJoints))
		}
		for i := range joints {
			for k, weight := range moreWeights[i] {
				slot := weakest(weights[i])
				if weight > weights[i][slot] {
					joints[i][slot] = uint16(min(max(moreJoints[i][k], 0), math.MaxUint16))
					weights[i][slot] = weight
				}
			}
		}
	}
	for i, w := range weights {
		sum := w[0] + w[1] + w[2] + w[3]
		if sum > 0 {
			weights[i] = mgl32.Vec4{w[0] / sum, w[1] / sum, w[2] / sum, w[3] / sum}
		} else {
			weights[i][0] = 1
		}
	}
	return joints, weights
}

func weakest(weights mgl32.Vec4) (slot int) {
	for i, w := range weights {
		if w < weights[slot] {
			slot = i
		}
	}
	return slot
}
