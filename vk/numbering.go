package vk

import (
	"strings"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// numberBindings gives each variable its binding number, and returns the layout of each set.
//
// Lavapipe 22.3 writes past a table, and later crashes, if a shader branches on the fourth uniform block of its
// stage. So there a binding that no shader uses takes that place.
func (p *Pipeline) numberBindings(device Info) (layouts [MaxSets][]vulkan.DescriptorSetLayoutBinding) {
	var blocks [len(shaderStages)]int
	for set, variables := range p.Sets {
		add := func(kind spirv.Kind, stages vulkan.ShaderStageFlags) {
			layouts[set] = append(layouts[set], vulkan.DescriptorSetLayoutBinding{
				Binding: uint32(len(layouts[set])), DescriptorType: descriptorTypes[kind], DescriptorCount: 1, StageFlags: stages,
			})
		}
		for i, variable := range variables {
			for j, stage := range shaderStages {
				if variable.Kind != spirv.UniformBuffer || p.stages[set][i]&stage == 0 {
					continue
				}
				if blocks[j]++; blocks[j] == 4 && strings.Contains(device.Name, "llvmpipe") {
					add(spirv.UniformBuffer, stage)
				}
			}
			p.numbers[set] = append(p.numbers[set], len(layouts[set]))
			add(variable.Kind, p.stages[set][i])
		}
	}
	return layouts
}

func (p *Pipeline) number(binding spirv.Binding) int { return p.numbers[binding.Set][p.place(binding)] }
