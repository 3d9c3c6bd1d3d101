// Package material describes a material to shaders. The tables in table.go and physical.go are the one source
// of the uniform block's layout and of the specialisation constants: this package fills them in, and writes their GLSL for
// tools/shaders.
package material

import (
	"slices"

	"github.com/tarn3d/tarn/internal/alphatest"
	"github.com/tarn3d/tarn/scene"
)

// Inputs are all that goes into a material's block.
type Inputs struct {
	*scene.Material
	// AlphaTests and Anisotropy are for a colour map that cuts holes; see package alphatest.
	AlphaTests [alphatest.MaxLevels]alphatest.Correction
	Anisotropy float64
}

// parameter is one member of the block.
type parameter struct {
	name, comment string
	// floats is 1 for a float, 3 for a vec3, 4 for a vec4, and more for an array of vec4.
	floats  int
	write   func(to []float32, m *Inputs)
	isTexel bool
}

func scalar(name, comment string, value func(*Inputs) float64) parameter {
	return parameter{name: name, comment: comment, floats: 1, write: func(to []float32, m *Inputs) { to[0] = float32(value(m)) }}
}

func color(name, comment string, value func(*Inputs) scene.Color) parameter {
	return parameter{name: name, comment: comment, floats: 3, write: func(to []float32, m *Inputs) {
		for channel, amount := range value(m) {
			to[channel] = float32(amount)
		}
	}}
}

func vectors(name string, count int, comment string, write func([]float32, *Inputs)) parameter {
	return parameter{name: name, comment: comment, floats: 4 * count, write: write}
}

func asTexel(p parameter) parameter {
	p.isTexel = true
	return p
}

// offsets has where each parameter starts, in floats, with the physical ones last. BlockFloats is the size of the whole
// block.
var offsets, BlockFloats = layOut(slices.Concat(parameters, physicalParameters))

// layOut follows the std140 rules, by which all but a float starts on a multiple of four.
func layOut(list []parameter) (starts []int, end int) {
	for _, p := range list {
		if p.floats > 1 {
			end = (end + 3) &^ 3
		}
		starts = append(starts, end)
		end += p.floats
	}
	return starts, end
}

// Write fills in a block of BlockFloats, and returns how many of them shaders will read.
func Write(block []float32, m *Inputs) (floats int) {
	for i, p := range parameters {
		p.write(block[offsets[i]:][:p.floats], m)
	}
	physicalOffsets := offsets[len(parameters):]
	if m.Physical == nil {
		return physicalOffsets[0]
	}
	for i, p := range physicalParameters {
		p.write(block[physicalOffsets[i]:][:p.floats], m)
	}
	return BlockFloats
}

var defaultBlock = func() []float32 {
	block := make([]float32, BlockFloats)
	Write(block, &Inputs{Material: scene.NewMaterial()})
	return block
}()

// FitsGBuffer reports whether lit/gbuffer.glsl can hold all that the lighting needs of a material, given its block.
func FitsGBuffer(m *scene.Material, block []float32) bool {
	for i, p := range parameters {
		start, end := offsets[i], offsets[i]+p.floats
		if !p.isTexel && !slices.Equal(block[start:end], defaultBlock[start:end]) {
			return false
		}
	}
	return m.Shading == scene.ShadingPBR && !m.Unlit && !m.Probe && !m.Blends() && m.Physical == nil && !m.ShadowCatcher
}

func writeColor(to []float32, m *Inputs) {
	for channel, amount := range m.Color {
		to[channel] = float32(amount)
	}
	to[3] = float32(m.Opacity)
}

var untransformed = scene.NewMap(nil)

// writeMapTransforms writes the transform of each map, and then of the pattern.
func writeMapTransforms(to []float32, m *Inputs) {
	for slot, each := range m.Maps() {
		writeMapTransform(to[8*slot:], m, each)
	}
	writeMapTransform(to[8*MapCount:], m, &untransformed)
}

// writeMapTransform writes two rows, which give u and v from (u, v, 1).
func writeMapTransform(to []float32, m *Inputs, of *scene.Map) {
	matrix := m.TextureFromUV(of)
	for row := range 2 {
		vector := to[4*row:]
		for column := range 3 {
			vector[column] = float32(matrix.At(row, column))
		}
		vector[3] = float32(of.UVSet)
	}
}

const alphaTestVectors = alphatest.MaxLevels / 2

func writeAlphaTests(to []float32, m *Inputs) {
	for level, test := range m.AlphaTests {
		to[2*level], to[2*level+1] = test.Shift, test.Spread
	}
}

// palettes are the patterns' own colours, in sRGB.
var palettes = map[scene.Pattern][2]uint32{
	scene.PatternChecker: {0xffffff, 0x303030},
	scene.PatternStripes: {0xffffff, 0xc82828},
	scene.PatternBrick:   {0xa5533c, 0xb9b2a4},
	scene.PatternLattice: {0xffffff, 0xffffff},
	scene.PatternToyBall: {0xd22222, 0x1e50c8},
	scene.PatternClouds:  {0x3c78dc, 0xffffff},
	scene.PatternSun:     {0xe63c00, 0xffe650},
	scene.PatternGranite: {0xb4aca8, 0x3c383a},
	scene.PatternMarble:  {0xeeeae2, 0x4e5866},
	scene.PatternWood:    {0xc08c54, 0x6a3e1e},
}

func (m *Inputs) patternColor(which int) scene.Color {
	if m.PatternColors == [2]scene.Color{} {
		return scene.SRGB(palettes[m.Pattern][which])
	}
	return m.PatternColors[which]
}
