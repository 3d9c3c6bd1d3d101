package scene

import "github.com/tarn3d/tarn/internal/srgb"

// Color is linear red, green and blue. Lights and emission may exceed 1.
type Color [3]float64

// SRGB returns the linear colour of an sRGB one written as 0xrrggbb.
func SRGB(hex uint32) Color {
	var c Color
	for i := range c {
		encoded := uint8(hex >> (16 - 8*i))
		c[i] = srgb.Decode(float64(encoded) / 255)
	}
	return c
}

// Mul returns the colour scaled by a factor.
func (c Color) Mul(factor float64) Color {
	return Color{c[0] * factor, c[1] * factor, c[2] * factor}
}
