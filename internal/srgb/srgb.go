// Package srgb is the sRGB transfer function.
package srgb

import "math"

// Encode takes linear light, clipped to 0 to 1, to its encoded value.
func Encode(linear float64) float64 {
	if linear <= 0.0031308 {
		return 12.92 * max(linear, 0)
	}
	return 1.055*math.Pow(min(linear, 1), 1/2.4) - 0.055
}
