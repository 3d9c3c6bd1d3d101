// Package srgb is the sRGB transfer function (IEC 61966-2-1).
package srgb

import "math"

// Encode takes a linear value, clipped to 0 to 1, to its encoded value.
func Encode(linear float64) float64 {
	if linear <= 0.0031308 {
		return 12.92 * max(linear, 0)
	}
	return 1.055*math.Pow(min(linear, 1), 1/2.4) - 0.055
}

// Decode is the inverse of Encode, for a value from 0 to 1.
func Decode(encoded float64) float64 {
	if encoded <= 0.04045 {
		return encoded / 12.92
	}
	return math.Pow((encoded+0.055)/1.055, 2.4)
}
