package gltf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// The component types.
const (
	typeInt8    = 5120
	typeUint8   = 5121
	typeInt16   = 5122
	typeUint16  = 5123
	typeUint32  = 5125
	typeFloat32 = 5126
)

var (
	componentSizes = map[integer]int{typeInt8: 1, typeUint8: 1, typeInt16: 2, typeUint16: 2, typeUint32: 4, typeFloat32: 4}
	widths         = map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}
)

// view is an accessor whose every element is known to lie within data.
type view struct {
	accessor     integer
	data         []byte
	count, width int // elements, and components in each
	size, stride int // bytes in a component, and from one element to the next
	kind         integer
	normalized   bool
}

// view opens an accessor, which must be of one of the given types.
func (r *reader) view(i integer, types ...string) (view, error) {
	v, err := once(r.views, r.doc.Accessors, "accessors", i, r.openAccessor)
	if err == nil {
		err = r.checkType(i, types)
	}
	v.accessor = i
	return v, err
}

func (r *reader) checkType(i integer, types []string) error {
	if actual := r.doc.Accessors[i].Type; !slices.Contains(types, actual) {
		return fmt.Errorf("accessors[%d]: its type is %s, where %v is needed", i, actual, types)
	}
	return nil
}

func (r *reader) openAccessor(a *accessor) (v view, err error) {
	v = view{
		count: int(a.Count), width: widths[a.Type], size: componentSizes[a.ComponentType],
		kind: a.ComponentType, normalized: a.Normalized,
	}
	if v.width == 0 || v.size == 0 {
		return v, fmt.Errorf("type %q with componentType %d cannot be used here", a.Type, a.ComponentType)
	}
	if a.BufferView != nil {
		v, err = r.bind(v, *a.BufferView, a.ByteOffset)
		if err != nil {
			return v, err
		}
	} else {
		v.data = make([]byte, v.width*v.size) // with no stride, every element is these zeros
	}
	if a.Sparse != nil {
		return r.applySparse(v, a)
	}
	return v, nil
}

// bind points a view at its bytes.
func (r *reader) bind(v view, bufferView, offset integer) (view, error) {
	data, err := r.bufferView(bufferView)
	if err != nil {
		return v, err
	}
	packed := v.width * v.size
	v.stride = int(r.doc.BufferViews[bufferView].ByteStride)
	if v.stride == 0 {
		v.stride = packed
	} else if v.stride < packed {
		return v, fmt.Errorf("its elements are %d bytes, more than the byteStride of bufferViews[%d]", packed, bufferView)
	}
	end := int64(offset) + int64(max(v.count-1, 0))*int64(v.stride) + int64(min(v.count, 1)*packed)
	if end > int64(len(data)) {
		return v, fmt.Errorf("it ends at byte %d, past the %d of bufferViews[%d]", end, len(data), bufferView)
	}
	v.data = data[offset:]
	return v, nil
}

// applySparse returns a packed copy of the view with the sparse values in it.
func (r *reader) applySparse(v view, a *accessor) (view, error) {
	s := a.Sparse
	indices := view{count: int(s.Count), width: 1, kind: s.Indices.ComponentType, size: componentSizes[s.Indices.ComponentType]}
	if !indices.unsigned() || s.Count > a.Count {
		return v, errors.New("sparse: it needs unsigned indices, and no more of them than the accessor's count")
	}
	values := v
	values.count = indices.count
	indices, err := r.bind(indices, s.Indices.BufferView, s.Indices.ByteOffset)
	if err == nil {
		values, err = r.bind(values, s.Values.BufferView, s.Values.ByteOffset)
	}
	if err != nil {
		return v, fmt.Errorf("sparse: %w", err)
	}
	packed := v.width * v.size
	dense := make([]byte, v.count*packed)
	for i := range v.count {
		copy(dense[i*packed:], v.data[i*v.stride:][:packed])
	}
	for i := range indices.count {
		at := indices.bits(i, 0)
		if at >= uint32(v.count) {
			return v, fmt.Errorf("sparse: index %d is past the count of %d", at, v.count)
		}
		copy(dense[int(at)*packed:], values.data[i*values.stride:][:packed])
	}
	v.data, v.stride = dense, packed
	return v, nil
}

func (v *view) unsigned() bool {
	return v.kind == typeUint8 || v.kind == typeUint16 || v.kind == typeUint32
}

// bits returns a component as it is stored.
func (v *view) bits(i, component int) uint32 {
	b := v.data[i*v.stride+component*v.size:]
	switch v.size {
	case 1:
		return uint32(b[0])
	case 2:
		return uint32(binary.LittleEndian.Uint16(b))
	}
	return binary.LittleEndian.Uint32(b)
}

// float returns a component as the number that it stands for.
func (v *view) float(i, component int) float32 {
	bits := v.bits(i, component)
	value, largest := float32(bits), float32(uint64(1)<<(8*v.size)-1)
	switch v.kind {
	case typeFloat32:
		return math.Float32frombits(bits)
	case typeInt8:
		value = float32(int8(bits))
		largest = math.MaxInt8
	case typeInt16:
		value = float32(int16(bits))
		largest = math.MaxInt16
	}
	if v.normalized {
		return max(value/largest, -1)
	}
	return value
}

type vector interface {
	mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4 | mgl32.Mat4
}

// vectors returns the chosen elements of a view, or all if chosen is nil. A
// component that the view lacks, which is a colour's alpha, is 1.
func vectors[V vector](v view, chosen []uint32) ([]V, error) {
	count := v.count
	if chosen != nil {
		count = len(chosen)
	}
	out := make([]V, count)
	for i := range out {
		at := i
		if chosen != nil {
			at = int(chosen[i])
		}
		for c := 0; c < len(out[i]); c++ {
			out[i][c] = 1
			if c < v.width {
				out[i][c] = v.float(at, c)
			}
			if err := v.checkFinite(at, out[i][c]); err != nil {
				return nil, err
			}
		}
	}
	return out, nil
}

// floats returns all the components of a view, one after another.
func (v *view) floats() ([]float32, error) {
	out := make([]float32, v.count*v.width)
	for i := range out {
		out[i] = v.float(i/v.width, i%v.width)
		if err := v.checkFinite(i/v.width, out[i]); err != nil {
			return nil, err
		}
	}
	return out, nil
}

func (v *view) checkFinite(i int, value float32) error {
	if !(math.Abs(float64(value)) <= math.MaxFloat32) {
		return fmt.Errorf("accessors[%d]: element %d holds %g", v.accessor, i, value)
	}
	return nil
}
