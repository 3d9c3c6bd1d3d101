// Package shaders holds tarn's GLSL, in folders named after the features. Package spirv has it compiled.
//
// It is internal to tarn, and may change.
package shaders

import (
	"embed"
	"io/fs"
)

//go:embed */*.glsl
var includes embed.FS

// Includes holds the files that a shader can include, under names such as "common/hash.glsl".
var Includes fs.FS = includes
