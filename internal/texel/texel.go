// Package texel converts between the texels of images and plain numbers.
package texel

import (
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Channels is how many numbers a texel of the format has.
func Channels(format vk.Format) int {
	switch format {
	case vk.RG8, vk.RG16F, vk.RG32F, vk.RG32Uint:
		return 2
	case vk.RGBA8, vk.SRGBA8, vk.BGRA8, vk.SBGRA8, vk.RGBA16, vk.RGBA16F, vk.RGBA32F, vk.RGBA32Uint:
		return 4
	}
	return 1
}

// IsInteger reports whether shaders read the format as integers.
func IsInteger(format vk.Format) bool { return format.Scalar() != spirv.Float }

// Floats widens texels of 16 or 32 bits a channel.
func Floats(format vk.Format, data []byte) []float32 {
	if format.TexelSize()/Channels(format) == 4 {
		return graph.As[float32](data)
	}
	halves := format == vk.R16F || format == vk.RG16F || format == vk.RGBA16F
	values := make([]float32, len(data)/2)
	for i, bits := range graph.As[uint16](data) {
		values[i] = float32(bits) / math.MaxUint16
		if halves {
			values[i] = fromHalf(bits)
		}
	}
	return values
}

// Linear returns the values that a shader would read from texels that are not integers. sRGB is decoded.
func Linear(format vk.Format, data []byte) []float32 {
	if format.TexelSize() > Channels(format) {
		return Floats(format, data)
	}
	isSRGB := format == vk.SRGBA8 || format == vk.SBGRA8
	values := make([]float32, len(data))
	for i, stored := range data {
		values[i] = float32(stored) / 255
		if isSRGB && i%4 != 3 {
			values[i] = decodedSRGB[stored]
		}
	}
	return values
}

var decodedSRGB = func() (table [256]float32) {
	for i := range table {
		table[i] = float32(srgb.Decode(float64(i) / 255))
	}
	return table
}()

// Bytes narrows four-channel texels to 8 bits. Float formats hold linear colours, and become sRGB.
func Bytes(format vk.Format, data []byte) []byte {
	values := Floats(format, data)
	narrow := make([]byte, len(values))
	for i, value := range values {
		v := min(max(float64(value), 0), 1)
		if format != vk.RGBA16 && i%4 != 3 {
			v = srgb.Encode(v)
		}
		narrow[i] = byte(math.Round(255 * v))
	}
	return narrow
}

// LargestHalf is the greatest finite half float.
const LargestHalf = 65504

// ScaleToFit is the least power of two, from 1 up, by which a value must be divided for a half float to hold it.
func ScaleToFit(value float64) float64 {
	return math.Exp2(math.Ceil(math.Log2(max(value/LargestHalf, 1))))
}

// FillHalves narrows colours, times a factor, to opaque half floats. What is negative or NaN becomes 0.
func FillHalves(texels [][4]uint16, colors [][3]float32, factor float32) {
	for i, c := range colors[:min(len(colors), len(texels))] {
		texels[i] = [4]uint16{Half(factor * c[0]), Half(factor * c[1]), Half(factor * c[2]), Half(1)}
	}
}

// Half converts a value, clamped from 0 to LargestHalf. Multiplying by 2⁻¹¹² moves the exponent's bias from 127 to 15,
// for subnormals too. Then the 13 extra bits of the mantissa are rounded off.
func Half(value float32) uint16 {
	if !(value > 0) {
		return 0
	}
	const extraBits = 13
	bits := math.Float32bits(min(value, LargestHalf) * 0x1p-112)
	return uint16((bits + 1<<(extraBits-1)) >> extraBits)
}

// fromHalf converts any half float: a sign bit, 5 bits of exponent and 10 of mantissa.
func fromHalf(bits uint16) float32 {
	sign, rest := uint32(bits&0x8000)<<16, uint32(bits&0x7fff)<<13
	if bits&0x7c00 == 0x7c00 { // infinity or NaN
		return math.Float32frombits(sign | rest | 0x7f800000)
	}
	return math.Float32frombits(sign|rest) * 0x1p112 // moves the exponent's bias, for subnormals too
}
