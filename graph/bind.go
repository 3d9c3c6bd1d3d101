package graph

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// dirty says what must be bound again before the next draw or dispatch.
type dirty struct {
	sets             [vk.MaxSets]bool
	streams, indices bool
}

// Use makes a program current, compiling it the first time. What is bound stays bound, by name.
func (c *Context) Use(program vk.Program) {
	program = withDefaults(program)
	if !c.ok(nil) || program == c.program && c.pipeline != nil || !c.ok(c.step.checkProgram(&program)) {
		return
	}
	pipeline, err := c.runner.device.Pipeline(program, c.step.targets)
	if !c.ok(err) {
		return
	}
	isVariant := c.pipeline != nil && program.Shaders() == c.program.Shaders() && program.InstanceSize == c.program.InstanceSize
	c.program, c.pipeline = program, pipeline
	if isVariant { // the same shaders have the same layout, so all that is bound stays valid
		c.runner.commands.BindPipeline(c.pipeline, &c.program)
		return
	}
	c.bindPipeline()
}

// bindPipeline binds the current program, after which all else must be bound again.
func (c *Context) bindPipeline() {
	c.runner.commands.BindPipeline(c.pipeline, &c.program)
	c.pushed = c.pushed[:0]
	c.dirty = dirty{sets: [vk.MaxSets]bool{true, true, true, true}, streams: true, indices: true}
}

// Bind feeds a shader variable from another resource or other Go data, for the rest of the pass. A
// resource must be among the pass's Uses, with any name or none. Variables that change often are
// cheapest in a set of their own: `layout(set = 1)`.
func (c *Context) Bind(u Use) {
	if u.name == "" {
		c.Fail(misuse(ErrBinding, "Bind of %q needs the name of a shader variable", u.Name()))
	}
	i := slices.IndexFunc(c.bound, func(b Use) bool { return b.name == u.name })
	if i >= 0 && u.host == nil && c.bound[i] == u {
		return
	}
	if !c.ok(nil) || u.host == nil && c.declared(&u) == nil || !c.ok(c.runner.graph.checkUse(&u)) {
		return
	}
	if i < 0 {
		i = len(c.bound)
		c.bound = append(c.bound, u)
		c.staged = append(c.staged, vk.Range{})
	}
	c.bound[i], c.staged[i] = u, vk.Range{}
	if c.pipeline == nil {
		return
	}
	c.dirty.indices = c.dirty.indices || u.intent == indices
	c.dirty.streams = c.dirty.streams || u.intent == vertices || u.intent == elements
	for set, variables := range c.pipeline.Sets {
		c.dirty.sets[set] = c.dirty.sets[set] || slices.ContainsFunc(variables, func(b spirv.Binding) bool { return b.Name == u.name })
	}
}

// flush binds what has changed, and reports whether the draw or dispatch can go ahead.
func (c *Context) flush(kind Kind, method string) bool {
	if c.is(kind, method) && c.pipeline == nil {
		c.Fail(misuse(ErrInvalid, "%s with no program; set the pass's Program, or call Use", method))
	}
	if !c.ok(nil) {
		return false
	}
	for set, variables := range c.pipeline.Sets {
		if c.dirty.sets[set] && len(variables) > 0 {
			c.flushSet(set, variables)
		}
	}
	if c.dirty.streams {
		c.flushStreams()
	}
	c.dirty = dirty{indices: c.dirty.indices}
	if c.pipeline.Push != nil {
		c.flushPush()
	}
	return c.ok(nil)
}

// flushSet binds one descriptor set: its bind group if it has one, or else a new set from the uses that are bound by
// name.
func (c *Context) flushSet(set int, variables []spirv.Binding) {
	group := c.groups[set]
	if group != nil {
		c.flushGroup(set, group)
	} else if c.describe(variables, c.bound) {
		c.runner.commands.BindSet(c.pipeline, set, c.descriptors)
	}
}

// describe fills c.descriptors with what some uses give a set's variables, and reports whether they all suit.
func (c *Context) describe(variables []spirv.Binding, uses []Use) bool {
	c.descriptors = c.descriptors[:0]
	for i := range variables {
		u := named(uses, variables[i].Name)
		if !c.ok(c.layouts.checkVariable(&variables[i], u)) {
			return false
		}
		c.descriptors = append(c.descriptors, c.descriptorOf(&variables[i], u))
	}
	return c.ok(nil)
}

// descriptorOf returns what a use gives a variable, or fails.
func (c *Context) descriptorOf(variable *spirv.Binding, u *Use) vk.Descriptor {
	if !u.resource().isImage {
		data := c.bytesOf(u, variable.Block.Size)
		c.checkRange(variable, data)
		return vk.Descriptor{Range: data}
	}
	access := c.declared(u)
	if access == nil {
		return vk.Descriptor{}
	}
	return vk.Descriptor{Region: c.region(u), Layout: access.Scope.Layout, Sampler: u.filter()}
}

// checkRange refuses a slice of Elements that has grown past what a shader can see.
func (c *Context) checkRange(variable *spirv.Binding, bytes vk.Range) {
	most := c.runner.device.Info().MaxBufferSize
	if variable.Kind == spirv.StorageBuffer && bytes.Size > most {
		c.Fail(fmt.Errorf("%q: a size of %d bytes is %w, whose limit is %d", variable.Name, bytes.Size, vk.ErrUnsupported, most))
	}
}

// flushStreams binds the vertex buffers, and notes how many vertices and instances a draw may take from them.
func (c *Context) flushStreams() {
	c.available.vertices, c.available.instances = math.MaxInt32, math.MaxInt32
	for i, stream := range c.pipeline.Streams {
		u := named(c.bound, stream.Name)
		if !c.ok(checkStream(stream, u)) {
			return
		}
		from := c.bytesOf(u, 0)
		if c.ok(nil) {
			c.runner.commands.BindVertices(i, from)
			if stream.Name == vk.InstanceStream {
				c.available.instances = from.Size / stream.Stride
			} else {
				c.available.vertices = min(c.available.vertices, from.Size/stream.Stride)
			}
		}
	}
}

// flushPush sets the push constants, unless they are as last set.
func (c *Context) flushPush() {
	u := named(c.bound, pushName)
	if !c.ok(c.layouts.checkPush(c.pipeline.Push, u)) {
		return
	}
	data := u.host.bytes()
	if !bytes.Equal(data, c.pushed) {
		c.pushed = append(c.pushed[:0], data...)
		c.runner.commands.Push(c.pipeline, c.pushed)
	}
}

// bytesOf returns where a bound buffer is. Go data is copied to staging memory the first time, padded with zeros to the
// least size.
func (c *Context) bytesOf(u *Use, least int) vk.Range {
	if u.host == nil {
		return c.span(u)
	}
	staged := &c.staged[slices.IndexFunc(c.bound, func(b Use) bool { return b.name == u.name })]
	least = max(least, int(u.host.element.Size()))
	if staged.Size < least {
		*staged = c.runner.commands.Stage(u.host.bytes(), least)
	}
	return *staged
}
