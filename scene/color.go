package scene

import "math"

// Color is linear red, green and blue. Lights and emission may exceed 1.
type Color [3]float64

// SRGB returns the linear colour of an sRGB one written as 0xrrggbb.
func SRGB(hex uint32) Color {
	var c Color
	for i := range c {
		v := float64(uint8(hex>>(16-8*i))) / 255
		if v <= 0.04045 {
			c[i] = v / 12.92
		} else {
			c[i] = math.Pow((v+0.055)/1.055, 2.4)
		}
	}
	return c
}

// Mul returns the colour scaled by a factor.
func (c Color) Mul(factor float64) Color {
	return Color{c[0] * factor, c[1] * factor, c[2] * factor}
}
