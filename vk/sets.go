package vk

import (
	"fmt"
	"strings"
	"sync"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/spirv"
)

// setLayouts holds one layout for each distinct list of variables, so that pipelines with the same list share
// descriptor sets. Pipelines compile on several goroutines, hence the lock.
type setLayouts struct {
	lock        sync.Mutex
	bySignature map[string]vulkan.DescriptorSetLayout
}

// setLayout returns the layout of a set's variables, which are bound as a list says.
func (d *Device) setLayout(variables []spirv.Binding, bindings []vulkan.DescriptorSetLayoutBinding) (vulkan.DescriptorSetLayout, error) {
	signature := signatureOf(variables, bindings)
	layouts := &d.setLayouts
	layouts.lock.Lock()
	defer layouts.lock.Unlock()
	if layout, found := layouts.bySignature[signature]; found {
		return layout, nil
	}
	var info vulkan.DescriptorSetLayoutCreateInfo
	info.BindingCount, info.PBindings = array(bindings)
	var layout vulkan.DescriptorSetLayout
	if err := check(d.api.CreateDescriptorSetLayout(d.handle, &info, &layout), "creating a set layout"); err != nil {
		return 0, err
	}
	if layouts.bySignature == nil {
		layouts.bySignature = map[string]vulkan.DescriptorSetLayout{}
	}
	layouts.bySignature[signature] = layout
	return layout, nil
}

// signatureOf is equal for two sets if whatever may feed one may feed the other. Blocks count by their address, so
// only variants of one shader share a layout that has any.
func signatureOf(variables []spirv.Binding, bindings []vulkan.DescriptorSetLayoutBinding) string {
	var text strings.Builder
	for _, variable := range variables {
		block := variable.Block
		variable.Block, variable.Number = nil, 0
		fmt.Fprintf(&text, "%v %p\n", variable, block)
	}
	fmt.Fprint(&text, bindings)
	return text.String()
}

func (d *Device) destroySetLayouts() {
	for _, layout := range d.setLayouts.bySignature {
		d.api.DestroyDescriptorSetLayout(d.handle, layout)
	}
}

// SetLayouts lists the layouts of the pipeline's descriptor sets. A set that was written for one pipeline serves
// any other that has the same layout.
func (p *Pipeline) SetLayouts() []vulkan.DescriptorSetLayout { return p.setLayouts }

// KeptSets holds descriptor sets that are written once and bound in many recordings. Its zero value is ready.
// It is what lies behind graph.BindGroup, which is how programs keep sets.
type KeptSets struct {
	device *Device
	pools  descriptorPools
	free   map[vulkan.DescriptorSetLayout][]vulkan.DescriptorSet
}

// Write returns a set with one descriptor for each variable of p.Sets[set]. A failure is the recording's.
func (k *KeptSets) Write(c *Commands, p *Pipeline, set int, descriptors []Descriptor) vulkan.DescriptorSet {
	if k.device == nil {
		k.device = c.device
		k.free = map[vulkan.DescriptorSetLayout][]vulkan.DescriptorSet{}
	}
	layout := p.setLayouts[set]
	var handle vulkan.DescriptorSet
	free := k.free[layout]
	if len(free) > 0 {
		handle, k.free[layout] = free[len(free)-1], free[:len(free)-1]
	} else {
		handle = c.allocateSet(&k.pools, p, set)
	}
	c.writeSet(handle, p, set, descriptors)
	return handle
}

// Recycle lets Write use a set again, once the device has finished with it.
func (k *KeptSets) Recycle(layout vulkan.DescriptorSetLayout, handle vulkan.DescriptorSet) {
	free := k.free
	k.device.retire(func() { free[layout] = append(free[layout], handle) })
}

// Destroy frees all the sets once the device has finished with them, and leaves the zero value.
func (k *KeptSets) Destroy() {
	device, pools := k.device, k.pools
	*k = KeptSets{}
	if device != nil {
		device.retire(func() { pools.destroy(device) })
	}
}
