// Package shaders holds tarn's GLSL, in folders named after the features. Package spirv has it compiled, and gives
// the includes to the shaders that it compiles for users.
package shaders

import (
	"embed"
	"io/fs"
)

//go:embed */*.glsl
var includes embed.FS

// Includes holds the files that a shader can include, under names such as "common/hash.glsl". To
// compile against them ahead of time, write them to a folder with os.CopyFS and pass that to glslc -I.
var Includes fs.FS = includes

//go:embed */*.vert */*.frag */*.comp
var stages embed.FS

// Stages holds the GLSL of the shaders that spirv.Builtin has compiled, under the same names.
var Stages fs.FS = stages
