package vk

import (
	"fmt"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// numberBindings gives each variable its binding number, and returns the layout of each set.
//
// Lavapipe 22.3 writes past a table if a shader branches on any but the first three uniform blocks of its stage.
// For the fourth that ends in a crash, so there a binding that no shader uses takes its place. For the next two it
// lands in fields that tarn never uses, and after those in the heap.
func (p *Pipeline) numberBindings(oldLavapipe bool) (layouts [MaxSets][]vulkan.DescriptorSetLayoutBinding, err error) {
	const crashingBlock, firstBlockInHeap = 4, 6 // counting a stage's uniform blocks from 1
	var blocks [len(shaderStages)]int
	for set, variables := range p.Sets {
		add := func(kind spirv.Kind, stages vulkan.ShaderStageFlags) {
			layouts[set] = append(layouts[set], vulkan.DescriptorSetLayoutBinding{
				Binding: uint32(len(layouts[set])), DescriptorType: descriptorTypes[kind], DescriptorCount: 1, StageFlags: stages,
			})
		}
		for i, variable := range variables {
			for j, stage := range shaderStages {
				if !oldLavapipe || variable.Kind != spirv.UniformBuffer || p.stages[set][i]&stage == 0 {
					continue
				}
				blocks[j]++
				switch blocks[j] {
				case crashingBlock:
					add(spirv.UniformBuffer, stage)
				case firstBlockInHeap:
					return layouts, fmt.Errorf("more than five uniform blocks in one shader are %w: merge some, or update Mesa", ErrUnsupported)
				}
			}
			p.numbers[set] = append(p.numbers[set], len(layouts[set]))
			add(variable.Kind, p.stages[set][i])
		}
	}
	return layouts, nil
}

func (p *Pipeline) number(binding spirv.Binding) int { return p.numbers[binding.Set][p.place(binding)] }
