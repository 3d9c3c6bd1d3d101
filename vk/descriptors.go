package vk

import (
	"slices"
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// descriptorsPerPool bounds the descriptors of all types together, and so the sets too.
const descriptorsPerPool = 512

// Descriptor is what one shader variable refers to: a Range of a buffer, or else a Region of an image in a Layout, with
// a Sampler if it is sampled.
type Descriptor struct {
	Region  Region
	Layout  Layout
	Sampler Sampler
	Range   Range
}

// descriptorPools hands out sets, which are all freed together.
type descriptorPools struct {
	pools         []vulkan.DescriptorPool
	current, used int
}

type descriptorScratch struct {
	allocate vulkan.DescriptorSetAllocateInfo
	set      vulkan.DescriptorSet
	writes   []vulkan.WriteDescriptorSet
	images   []vulkan.DescriptorImageInfo
	buffers  []vulkan.DescriptorBufferInfo
}

// BindPipeline makes a program's pipeline current. Its sets, streams and push constants must be bound anew.
func (c *Commands) BindPipeline(p *Pipeline, program *Program) {
	c.api.CmdBindPipeline(c.handle, p.bindPoint, p.handle)
	if p.bindPoint == vulkan.PipelineBindPointGraphics {
		c.api.CmdSetCullMode(c.handle, vulkan.CullModeFlags(program.Cull))
		c.api.CmdSetFrontFace(c.handle, vulkan.FrontFace(bool32(program.Mirrored)))
	}
}

// Push sets the push constants.
func (c *Commands) Push(p *Pipeline, data []byte) {
	c.api.CmdPushConstants(c.handle, p.layout, p.pushStages, 0, uint32(p.Push.Size), unsafe.Pointer(&data[0]))
}

// BindSet binds one descriptor for each variable of p.Sets[set], in a set that lasts for this recording.
func (c *Commands) BindSet(p *Pipeline, set int, descriptors []Descriptor) {
	handle := c.allocateSet(&c.descriptors, p, set)
	c.writeSet(handle, p, set, descriptors)
	c.BindWrittenSet(p, set, handle)
}

// BindWrittenSet binds a set from [KeptSets.Write].
func (c *Commands) BindWrittenSet(p *Pipeline, set int, handle vulkan.DescriptorSet) {
	if c.err == nil {
		s := &c.scratch.descriptors
		s.set = handle
		c.api.CmdBindDescriptorSets(c.handle, p.bindPoint, p.layout, uint32(set), 1, &s.set, 0, nil)
	}
}

// allocateSet takes a descriptor set from some pools. After a failure, which is the recording's, it returns 0.
func (c *Commands) allocateSet(pools *descriptorPools, p *Pipeline, set int) vulkan.DescriptorSet {
	s, numbers := &c.scratch.descriptors, p.numbers[set]
	s.allocate = vulkan.DescriptorSetAllocateInfo{
		DescriptorPool:     c.poolFor(pools, numbers[len(numbers)-1]+1),
		DescriptorSetCount: 1,
		PSetLayouts:        &p.setLayouts[set],
	}
	if c.err != nil || !c.check(c.api.AllocateDescriptorSets(c.device.handle, &s.allocate, &s.set), "allocating descriptors") {
		return 0
	}
	return s.set
}

// writeSet points each of a set's bindings at its descriptor.
func (c *Commands) writeSet(handle vulkan.DescriptorSet, p *Pipeline, set int, descriptors []Descriptor) {
	if c.err != nil {
		return
	}
	s, count := &c.scratch.descriptors, len(descriptors)
	s.writes = slices.Grow(s.writes[:0], count)[:count]
	s.images = slices.Grow(s.images[:0], count)[:count]
	s.buffers = slices.Grow(s.buffers[:0], count)[:count]
	for i := range descriptors {
		binding, descriptor := &p.Sets[set][i], &descriptors[i]
		s.writes[i] = vulkan.WriteDescriptorSet{
			DstSet:          handle,
			DstBinding:      uint32(p.numbers[set][i]),
			DescriptorCount: 1,
			DescriptorType:  descriptorTypes[binding.Kind],
		}
		r := descriptor.Range
		if r.Buffer != nil {
			if binding.Kind == spirv.UniformBuffer { // the block fits, but the buffer that feeds it may be longer
				r.Size = min(r.Size, int(c.device.limits.MaxUniformBufferRange))
			}
			s.buffers[i] = vulkan.DescriptorBufferInfo{Buffer: r.Buffer.handle, Offset: uint64(r.Offset), Range: uint64(r.Size)}
			s.writes[i].PBufferInfo = &s.buffers[i]
		} else {
			s.images[i] = c.imageInfo(binding, descriptor)
			s.writes[i].PImageInfo = &s.images[i]
		}
	}
	if c.err == nil {
		c.api.UpdateDescriptorSets(c.device.handle, uint32(count), &s.writes[0], 0, nil)
	}
}

// imageInfo finds or makes the view and the sampler of an image's descriptor.
func (c *Commands) imageInfo(binding *spirv.Binding, descriptor *Descriptor) vulkan.DescriptorImageInfo {
	info := vulkan.DescriptorImageInfo{ImageLayout: vulkan.ImageLayout(descriptor.Layout)}
	var err error
	if binding.Kind == spirv.SampledImage || binding.Kind == spirv.SeparateSampler {
		info.Sampler, err = c.device.sampler(descriptor.Sampler)
		c.ok(err)
	}
	if binding.Kind == spirv.SeparateSampler {
		return info
	}
	usage := UsageSampled
	if binding.Kind == spirv.StorageImage {
		usage = UsageStorage
	}
	info.ImageView, err = descriptor.Region.view(viewTypeOf(binding), usage)
	c.ok(err)
	return info
}

// poolFor returns a pool with room for the descriptors.
func (c *Commands) poolFor(p *descriptorPools, count int) vulkan.DescriptorPool {
	p.used += count
	if p.used > descriptorsPerPool {
		p.current, p.used = p.current+1, count
	}
	if p.current >= len(p.pools) && !c.addPool(p) {
		return 0
	}
	return p.pools[p.current]
}

func (c *Commands) addPool(p *descriptorPools) bool {
	var sizes []vulkan.DescriptorPoolSize
	for _, descriptorType := range descriptorTypes {
		sizes = append(sizes, vulkan.DescriptorPoolSize{Type: descriptorType, DescriptorCount: descriptorsPerPool})
	}
	info := vulkan.DescriptorPoolCreateInfo{MaxSets: descriptorsPerPool}
	info.PoolSizeCount, info.PPoolSizes = array(sizes)
	var pool vulkan.DescriptorPool
	if c.err != nil || !c.check(c.api.CreateDescriptorPool(c.device.handle, &info, &pool), "creating a descriptor pool") {
		return false
	}
	p.pools = append(p.pools, pool)
	return true
}

func (c *Commands) resetDescriptors() {
	for _, pool := range c.descriptors.pools {
		c.api.ResetDescriptorPool(c.device.handle, pool, 0)
	}
	c.descriptors.current, c.descriptors.used = 0, 0
}

func (p *descriptorPools) destroy(d *Device) {
	for _, pool := range p.pools {
		d.api.DestroyDescriptorPool(d.handle, pool)
	}
}
