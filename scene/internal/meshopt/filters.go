package meshopt

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// filter turns elements from a form that compresses well into one that glTF knows, in place.
//
// Products are converted to float32 before they are added. That forbids fused multiply-adds, so that every machine
// gives the same bits.
type filter struct {
	apply   func(elements []byte, stride int)
	strides []int // nil for any
}

var filters = map[string]filter{
	"OCTAHEDRAL":  {eachVector(octahedral), []int{4, 8}},
	"QUATERNION":  {eachVector(quaternion), []int{8}},
	"COLOR":       {eachVector(color), []int{4, 8}},
	"EXPONENTIAL": {exponential, nil},
}

// eachVector applies a function to elements of four signed components, which have 8 or 16 bits each.
func eachVector(decode func(v [4]int32, width int) [4]int32) func([]byte, int) {
	return func(elements []byte, stride int) {
		for element := range slices.Chunk(elements, stride) {
			var v [4]int32
			for i := range v {
				if stride == 4 {
					v[i] = int32(int8(element[i]))
				} else {
					v[i] = int32(int16(binary.LittleEndian.Uint16(element[2*i:])))
				}
			}
			for i, component := range decode(v, 2*stride) {
				if stride == 4 {
					element[i] = byte(component)
				} else {
					binary.LittleEndian.PutUint16(element[2*i:], uint16(component))
				}
			}
		}
	}
}

// octahedral turns a place on an unfolded octahedron, and the value that stands for 1, into a unit vector. The fourth
// component is kept.
func octahedral(v [4]int32, width int) [4]int32 {
	x, y := float32(v[0]), float32(v[1])
	z := float32(v[2]) - max(x, -x) - max(y, -y)
	if z < 0 { // the lower half is folded out into the corners
		x = towardsZero(x, -z)
		y = towardsZero(y, -z)
	}
	one := float32(int32(1)<<(width-1) - 1)
	scale := one / sqrt(lengthSquared(x, y, z))
	return [4]int32{round(x * scale), round(y * scale), round(z * scale), v[3]}
}

// quaternion restores a unit quaternion from its three smallest components, each times √2. The fourth value stands for
// 1, but for its low two bits, which say which component is missing.
func quaternion(v [4]int32, _ int) (q [4]int32) {
	x, y, z := float32(v[0]), float32(v[1]), float32(v[2])
	one := float32(v[3] | 3)
	largest := sqrt(max(float32(2*one*one)-lengthSquared(x, y, z), 0))
	scale := math.MaxInt16 / math.Sqrt2 / one
	for i, component := range [...]float32{largest, x, y, z} {
		q[(int(v[3])+i)&3] = round(component * scale)
	}
	return q
}

// color turns YCoCg and alpha into RGBA. The highest set bit of the alpha marks how many bits the others have.
func color(v [4]int32, width int) (rgba [4]int32) {
	white := int32(1)<<width - 1
	luma, orange, green, marked := v[0]&white, v[1], v[2], v[3]&white
	one := int32(1)<<bits.Len32(uint32(marked)) - 1
	alpha := marked<<1&one | marked&1
	scale := float32(white) / float32(one)
	for i, component := range [...]int32{luma + orange - green, luma + green, luma - orange - green, alpha} {
		rgba[i] = round(float32(component) * scale)
	}
	return rgba
}

// exponential turns each word, a signed exponent of 8 bits above a signed mantissa of 24, into a float.
func exponential(elements []byte, _ int) {
	for word := range slices.Chunk(elements, 4) {
		packed := int32(binary.LittleEndian.Uint32(word))
		mantissa, exponent := packed<<8>>8, packed>>24
		value := math.Ldexp(float64(mantissa), int(exponent))
		binary.LittleEndian.PutUint32(word, math.Float32bits(float32(value)))
	}
}

func towardsZero(value, by float32) float32 {
	if value < 0 {
		return value + by
	}
	return value - by
}

func lengthSquared(x, y, z float32) float32 { return float32(x*x) + (float32(y*y) + float32(z*z)) }

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// round takes halves to the even neighbour, as meshoptimizer's decoder does. The specification allows either.
func round(x float32) int32 { return int32(math.RoundToEven(float64(x))) }
