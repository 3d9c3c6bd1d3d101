package vk

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

const (
	// MaxSets is how many descriptor sets a program can have.
	MaxSets = 4
	// InstanceStream names the vertex stream that holds one record for each instance.
	InstanceStream = "instances"

	firstInstanceLocation = 8
	// These are the bytes of one component of a vertex input, and of one location of an instance's record.
	componentSize, locationSize = 4, 16
)

var shaderStages = [3]vulkan.ShaderStageFlags{
	vulkan.ShaderStageComputeBit, vulkan.ShaderStageVertexBit, vulkan.ShaderStageFragmentBit,
}

var descriptorTypes = map[spirv.Kind]vulkan.DescriptorType{
	spirv.SampledImage:    vulkan.DescriptorTypeCombinedImageSampler,
	spirv.StorageImage:    vulkan.DescriptorTypeStorageImage,
	spirv.UniformBuffer:   vulkan.DescriptorTypeUniformBuffer,
	spirv.StorageBuffer:   vulkan.DescriptorTypeStorageBuffer,
	spirv.SeparateImage:   vulkan.DescriptorTypeSampledImage,
	spirv.SeparateSampler: vulkan.DescriptorTypeSampler,
}

// Interface is what a program takes, merged over its shaders.
type Interface struct {
	// Sets lists the variables of each descriptor set, in the order that BindSet takes them.
	Sets [MaxSets][]spirv.Binding
	// Streams lists the vertex streams, in the order that BindVertices numbers them.
	Streams []Stream
	// Push is the block of push constants, or nil.
	Push *spirv.Type

	stages     [MaxSets][]vulkan.ShaderStageFlags
	pushStages vulkan.ShaderStageFlags
	attributes []vulkan.VertexInputAttributeDescription
}

// Stream is one vertex buffer of a program.
type Stream struct {
	// Name is that of the shader's input, or [InstanceStream].
	Name string
	// Stride is the bytes from one element to the next.
	Stride int
}

// Interface reflects the program's shaders. It needs no device.
func (p *Program) Interface() (*Interface, error) {
	if (p.Compute == nil) == (p.Vertex == nil) || p.Compute != nil && p.Fragment != nil {
		return nil, errors.New("a program needs either a compute shader or a vertex shader")
	}
	in := new(Interface)
	for i, shader := range p.Shaders() {
		if shader == nil {
			continue
		}
		if err := shader.Err(); err != nil {
			return nil, err
		}
		wanted := [3]spirv.Stage{spirv.Compute, spirv.Vertex, spirv.Fragment}[i]
		if shader.Stage != wanted {
			return nil, fmt.Errorf("%s is a %v shader, but stands where a %v shader belongs", shader.Name, shader.Stage, wanted)
		}
		if err := in.merge(shader, shaderStages[i]); err != nil {
			return nil, fmt.Errorf("%s: %w", shader.Name, err)
		}
	}
	if p.Vertex != nil {
		return in, in.addStreams(p.Vertex, p.InstanceSize)
	}
	return in, nil
}

// merge adds a shader's variables and push constants. A variable that both stages have, by name, becomes one binding.
func (in *Interface) merge(shader *spirv.Module, stage vulkan.ShaderStageFlags) error {
	for _, binding := range shader.Bindings {
		if binding.Set >= MaxSets {
			return fmt.Errorf("%q is in set %d; use sets 0 to %d", binding.Name, binding.Set, MaxSets-1)
		}
		set, place := binding.Set, in.place(binding)
		if place < 0 {
			in.Sets[set] = append(in.Sets[set], binding)
			in.stages[set] = append(in.stages[set], stage)
			continue
		}
		merged := &in.Sets[set][place]
		if merged.Kind != binding.Kind {
			return fmt.Errorf("%q is a %v here and a %v in the other shader", binding.Name, binding.Kind, merged.Kind)
		}
		merged.Reads = merged.Reads || binding.Reads
		merged.Writes = merged.Writes || binding.Writes
		in.stages[set][place] |= stage
	}
	if shader.Push != nil {
		if in.Push == nil || shader.Push.Size > in.Push.Size {
			in.Push = shader.Push
		}
		in.pushStages |= stage
	}
	return nil
}

// place is a variable's index in its set, or -1.
func (in *Interface) place(binding spirv.Binding) int {
	return slices.IndexFunc(in.Sets[binding.Set], func(other spirv.Binding) bool { return other.Name == binding.Name })
}

// addStreams derives the vertex buffers and their attributes from a vertex shader's inputs, as Program describes.
func (in *Interface) addStreams(shader *spirv.Module, instanceSize int) error {
	for _, input := range shader.Inputs {
		stream := Stream{input.Name, componentSize * input.Components}
		offset := 0
		if input.Location >= firstInstanceLocation {
			stream = Stream{InstanceStream, instanceSize}
			offset = locationSize * (input.Location - firstInstanceLocation)
		}
		if offset+componentSize*input.Components > stream.Stride {
			return fmt.Errorf("%s: input %q lies past the program's InstanceSize of %d", shader.Name, input.Name, instanceSize)
		}
		if !slices.Contains(in.Streams, stream) {
			in.Streams = append(in.Streams, stream)
		}
		in.attributes = append(in.attributes, vulkan.VertexInputAttributeDescription{
			Location: uint32(input.Location),
			Binding:  uint32(slices.Index(in.Streams, stream)),
			Format:   vertexFormat(input),
			Offset:   uint32(offset),
		})
	}
	return nil
}

// vertexFormat relies on the 32-bit formats coming in threes, one trio for each component count.
func vertexFormat(input spirv.Input) vulkan.Format {
	scalar := vulkan.FormatR32Sfloat
	switch input.Scalar {
	case spirv.Uint:
		scalar = vulkan.FormatR32Uint
	case spirv.Int:
		scalar = vulkan.FormatR32Sint
	}
	return scalar + vulkan.Format(3*(input.Components-1))
}

// createLayout makes a pipeline's layout, with a set layout for each set up to the last that has variables.
func (d *Device) createLayout(p *Pipeline) error {
	lists, err := p.numberBindings(d.oldLavapipe)
	if err != nil {
		return err
	}
	for set, list := range lists {
		if !slices.ContainsFunc(p.Sets[set:], func(b []spirv.Binding) bool { return len(b) > 0 }) {
			break
		}
		layout, err := d.setLayout(p.Sets[set], list)
		if err != nil {
			return err
		}
		p.setLayouts = append(p.setLayouts, layout)
	}
	var info vulkan.PipelineLayoutCreateInfo
	info.SetLayoutCount, info.PSetLayouts = array(p.setLayouts)
	if p.Push != nil {
		info.PushConstantRangeCount = 1
		info.PPushConstantRanges = &vulkan.PushConstantRange{StageFlags: p.pushStages, Size: uint32(p.Push.Size)}
	}
	return check(d.api.CreatePipelineLayout(d.handle, &info, &p.layout), "creating the layout")
}
