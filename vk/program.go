package vk

import (
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// Program is a compute shader, or a vertex and a fragment shader with the fixed state between them.
//
// Shaders need no binding numbers: variables are matched by name. Each vertex input below location
// 8 is a tightly packed stream of its own. Those from location 8 up are successive 16-byte slots of
// one record for each instance, in the stream "instances".
type Program struct {
	Compute, Vertex, Fragment *spirv.Module
	// Constants are the specialisation constants, by constant_id. They replace the defaults of IDs 0 to 7.
	Constants [8]uint32

	Topology Topology
	// InstanceSize is the bytes of one instance's record.
	InstanceSize int
	Cull         Cull
	// Mirrored makes clockwise triangles the front.
	Mirrored bool
	// DepthTest compares a fragment's depth with the attachment's.
	DepthTest  Compare
	DepthWrite bool
	// DepthClamp keeps what lies beyond the near and far planes.
	DepthClamp      bool
	Stencil         Stencil
	Blend           Blend
	AlphaToCoverage bool
}

// Shaders lists the program's modules, nil where it has none.
func (p *Program) Shaders() [3]*spirv.Module {
	return [3]*spirv.Module{p.Compute, p.Vertex, p.Fragment}
}

// Topology is how vertices form primitives.
type Topology uint8

// The topologies.
const (
	Triangles Topology = iota
	TriangleStrip
	Lines
	Points
)

func (t Topology) topology() vulkan.PrimitiveTopology {
	switch t {
	case TriangleStrip:
		return vulkan.PrimitiveTopologyTriangleStrip
	case Lines:
		return vulkan.PrimitiveTopologyLineList
	case Points:
		return vulkan.PrimitiveTopologyPointList
	}
	return vulkan.PrimitiveTopologyTriangleList
}

// Cull says which side of a triangle is not drawn.
type Cull uint8

// The sides, with the values of VkCullModeFlags.
const (
	CullNone Cull = iota
	CullFront
	CullBack
)

// Compare is a test of a new value against a stored one.
type Compare uint8

// The tests. All but Always have the values of VkCompareOp.
const (
	Always Compare = iota
	Less
	Equal
	LessOrEqual
	Greater
	NotEqual
	GreaterOrEqual
)

func (c Compare) op() vulkan.CompareOp {
	if c == Always {
		return vulkan.CompareOpAlways
	}
	return vulkan.CompareOp(c)
}

// Stencil is the stencil test and its updates. The zero value is off.
type Stencil struct {
	Test        Compare
	Reference   uint8
	Front, Back StencilOps
}

// StencilOps say what a fragment that passes the stencil test does, by its depth test.
type StencilOps struct{ Pass, DepthFail StencilOp }

// StencilOp is a change to a stencil value.
type StencilOp uint8

// The changes. Counting wraps.
const (
	Keep      = StencilOp(vulkan.StencilOpKeep)
	Zero      = StencilOp(vulkan.StencilOpZero)
	Replace   = StencilOp(vulkan.StencilOpReplace)
	Increment = StencilOp(vulkan.StencilOpIncrementAndWrap)
	Decrement = StencilOp(vulkan.StencilOpDecrementAndWrap)
)

func (s Stencil) side(ops StencilOps) vulkan.StencilOpState {
	const allBits = 0xff
	return vulkan.StencilOpState{
		PassOp:      vulkan.StencilOp(ops.Pass),
		DepthFailOp: vulkan.StencilOp(ops.DepthFail),
		CompareOp:   s.Test.op(),
		CompareMask: allBits,
		WriteMask:   allBits,
		Reference:   uint32(s.Reference),
	}
}

// Blend says how a fragment's colour joins the attachment's.
type Blend uint8

// The blend modes.
const (
	Opaque        Blend = iota // source
	Premultiplied              // source + target × (1 − source alpha)
	Add                        // source + target
	Multiply                   // source × target
	NoColor                    // target
)

func (b Blend) state() vulkan.PipelineColorBlendAttachmentState {
	source, target := vulkan.BlendFactorOne, vulkan.BlendFactorOne
	switch b {
	case NoColor:
		return vulkan.PipelineColorBlendAttachmentState{}
	case Premultiplied:
		target = vulkan.BlendFactorOneMinusSrcAlpha
	case Multiply:
		source, target = vulkan.BlendFactorDstColor, vulkan.BlendFactorZero
	}
	const rgba = 0xf
	return vulkan.PipelineColorBlendAttachmentState{
		BlendEnable:         bool32(b != Opaque),
		SrcColorBlendFactor: source,
		DstColorBlendFactor: target,
		SrcAlphaBlendFactor: source,
		DstAlphaBlendFactor: target,
		ColorWriteMask:      rgba,
	}
}

// MaxColorAttachments is how many colour images a pass can draw to at once.
const MaxColorAttachments = 4

// Targets are the formats that a program draws to, which are zero for a compute program.
type Targets struct {
	// Color and Depth are zero where there is no attachment.
	Color [MaxColorAttachments]Format
	Depth Format
	// Samples is how many each pixel has; 0 means 1.
	Samples int
	// Sliced lets a compute program run with DispatchFrom.
	Sliced bool
}
