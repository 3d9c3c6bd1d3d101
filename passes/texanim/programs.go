package texanim

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

func pass(name string, program vk.Program, uses ...graph.Use) graph.Pass {
	return graph.Pass{Name: "texanim/" + name, Program: program, Uses: uses}
}

// dispatched gives a compute pass its number of invocations.
func dispatched(across, down int, p graph.Pass) graph.Pass {
	p.Record = func(c *graph.Context) { c.Dispatch(across, down, 1) }
	return p
}

// groups is how many groups of a size hold some things.
func groups(things, size int) int { return (things + size - 1) / size }

// fragment and compute name a program of shaders/texanim, with its specialisation constants.
func fragment(name string, constants ...uint32) vk.Program {
	program := vk.Program{Fragment: spirv.Builtin("texanim/" + name + ".frag")}
	copy(program.Constants[:], constants)
	return program
}

func compute(name string, constants ...uint32) vk.Program {
	program := vk.Program{Compute: spirv.Builtin("texanim/" + name + ".comp")}
	copy(program.Constants[:], constants)
	return program
}

func flag(on bool) uint32 {
	if on {
		return 1
	}
	return 0
}

// triangle covers a whole attachment.
var triangle = vk.Draw{Count: 3, Instances: 1}

func opaque(c scene.Color) [4]float32 {
	return [4]float32{float32(c[0]), float32(c[1]), float32(c[2]), 1}
}

// packSRGBA8 gives the texel of a linear colour with straight alpha. Red is its low byte.
func packSRGBA8(c [4]float32) (texel uint32) {
	for i, v := range c {
		if i < 3 {
			v = float32(srgb.Encode(float64(v)))
		}
		texel |= uint32(255*min(v, 1)+0.5) << (8 * i)
	}
	return texel
}

type copyable interface {
	graph.Resource
	CopyFrom() graph.Use
}

// copying is a pass that copies one resource to another.
func copying(to graph.Image, from copyable) graph.Pass {
	source := graph.Resource(from) // here, as converting one interface to another allocates now and then
	return graph.Pass{
		Name: "texanim/copy", Uses: []graph.Use{from.CopyFrom(), to.CopyTo()},
		Record: func(c *graph.Context) { c.Copy(to, source) },
	}
}
