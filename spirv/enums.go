package spirv

import "strconv"

// Stage is where in a pipeline a shader runs.
type Stage int

// The stages.
const (
	Vertex Stage = iota
	Fragment
	Compute
)

// Kind is what a binding holds.
type Kind int

// The kinds of binding. A SampledImage comes with its sampler, as a sampler2D does. A SeparateImage, such as a texture2D,
// comes without, and so does not count against a device's limit on samplers. A graph feeds it, or a SeparateSampler, with
// that half of an image's Sample.
const (
	SampledImage Kind = iota
	StorageImage
	UniformBuffer
	StorageBuffer
	SeparateImage
	SeparateSampler
)

// Dim is the shape of an image.
type Dim int

// The shapes of images.
const (
	Dim2D Dim = iota
	Dim3D
	DimCube
)

// Scalar is a kind of number.
type Scalar int

// The kinds of number.
const (
	Float Scalar = iota
	Int
	Uint
)

// String returns the stage's name in lower case.
func (s Stage) String() string { return nameOf(int(s), "vertex", "fragment", "compute") }

// String returns the kind in words, such as "storage image".
func (k Kind) String() string {
	return nameOf(int(k), "sampled image", "storage image", "uniform buffer", "storage buffer", "separate image", "separate sampler")
}

// String returns "2D", "3D" or "cube".
func (d Dim) String() string { return nameOf(int(d), "2D", "3D", "cube") }

// String returns the scalar's name in GLSL.
func (s Scalar) String() string { return nameOf(int(s), "float", "int", "uint") }

func nameOf(value int, names ...string) string {
	if value < 0 || value >= len(names) {
		return strconv.Itoa(value)
	}
	return names[value]
}
