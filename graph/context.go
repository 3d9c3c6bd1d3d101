package graph

import (
	"image"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// Context records one pass. After a mistake its methods do nothing, and the tick or frame returns the
// error. Outside Record they do nothing too.
type Context struct {
	runner *Runner
	step   *Step
	err    error

	// bound holds the named uses; staged has the copy of each one's Go data, once made.
	bound  []Use
	staged []vk.Range
	// groups holds, by set, the bind group that feeds it in place of the named uses.
	groups [vk.MaxSets]*BindGroup

	program  vk.Program
	pipeline *vk.Pipeline
	dirty    dirty
	pushed   []byte
	// available is how many indices, vertices and instances the bound buffers have.
	available struct{ indices, vertices, instances int }

	// rendering says that a raster pass's attachments are open. Draws fall in the viewport, within the area.
	rendering      bool
	area, viewport image.Rectangle
	// cost is the pass's Cost in this run.
	cost float64

	layouts     layouts
	scalable    map[vk.Format]error
	descriptors []vk.Descriptor
	color       []vk.Attachment
	depth       vk.Attachment
}

// Clock returns the time of this tick or frame.
func (c *Context) Clock() Clock {
	if c.runner == nil {
		return Clock{}
	}
	return c.runner.clock
}

// Fail makes the tick or frame return an error, and ends the pass's work.
func (c *Context) Fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// ok keeps the first error, and reports whether a pass is being recorded and nothing has failed.
func (c *Context) ok(err error) bool {
	c.Fail(err)
	return c.step != nil && c.err == nil && c.runner.err == nil && c.runner.commands.Err() == nil
}

func (c *Context) leave() {
	c.endRendering()
	c.step = nil
}

// record records one step, whose barriers are already in place. Without a Record it issues the default dispatch or
// draw.
func (c *Context) record(step *Step) error {
	if step.pass.readback != nil {
		return c.runner.recordReadback(step)
	}
	c.step = step
	c.err = nil
	c.pipeline = nil
	c.program = vk.Program{}
	defer c.leave()
	c.bound = append(c.bound[:0], step.named...)
	c.groups = [vk.MaxSets]*BindGroup{}
	c.staged = slices.Grow(c.staged[:0], len(c.bound))[:len(c.bound)]
	clear(c.staged)
	c.area = step.area()
	c.viewport = c.area
	c.estimateCost()
	if step.Kind == Raster && !c.beginRendering(false) {
		return nil // Submit reports the device's failure
	}
	if step.hasProgram() {
		c.Use(step.program)
	}
	switch {
	case step.pass.Record != nil:
		step.pass.Record(c)
	case step.Kind == Compute:
		extent := step.uses[slices.IndexFunc(step.Accesses, func(a Access) bool { return a.Writes })].extent()
		c.Dispatch(extent[0], extent[1], extent[2])
	case step.hasProgram():
		c.Draw(vk.Draw{Count: 3, Instances: 1})
	}
	return c.err
}

// area is the part of its attachments that a raster step draws to.
func (s *Step) area() image.Rectangle {
	if s.Kind != Raster || !s.pass.Area.Empty() {
		return s.pass.Area
	}
	return s.uses[s.attachments[0]].bounds()
}

func (c *Context) endRendering() {
	if c.rendering {
		c.runner.commands.EndRendering()
		c.rendering = false
	}
}

// beginRendering opens the attachments. A pass that is resumed keeps what its earlier parts drew.
func (c *Context) beginRendering(resumed bool) bool {
	var depth *vk.Attachment
	c.color = c.color[:0]
	for _, i := range c.step.attachments {
		u, access := &c.step.uses[i], &c.step.Accesses[i]
		if !u.intent.attaches() {
			continue
		}
		a := vk.Attachment{Region: c.region(u), Layout: access.Scope.Layout, Load: load(access, u)}
		a.Discard = access.Last && c.step.pass.Cost == nil // a pass with a Cost may yet be resumed
		if resumed {
			a.Load = vk.LoadKept
		}
		if u.clear != nil {
			a.Clear = *u.clear
		}
		for _, j := range c.step.attachments {
			target := &c.step.uses[j]
			if target.intent == resolve && target.source == u.handle {
				a.Resolve = c.region(target)
			}
		}
		if u.resource().image.Format.HasDepth() {
			c.depth, depth = a, &c.depth
		} else {
			c.color = append(c.color, a)
		}
	}
	c.rendering = c.runner.commands.BeginRenderingIn(c.area, c.color, depth)
	return c.rendering
}

// locate returns the image or the buffer behind a use: for a ping-pong resource, the half that the use means now.
func (c *Context) locate(u *Use) (*vk.Image, *vk.Buffer) {
	return c.runner.locate(u.index, c.runner.tracker.histories[u.index].half(u.other()))
}

func (c *Context) region(u *Use) vk.Region {
	image, _ := c.locate(u)
	return vk.Region{Image: image, Part: u.part}
}

// span returns the bytes of a buffer that a use covers.
func (c *Context) span(u *Use) vk.Range {
	_, buffer := c.locate(u)
	if u.window.size > 0 {
		return vk.Range{Buffer: buffer, Offset: u.window.offset, Size: u.window.size}
	}
	return buffer.All()
}

// declared returns the step's access that covers a use, or fails.
func (c *Context) declared(u *Use) *Access {
	if !c.ok(nil) || !c.ok(c.runner.graph.checkUse(u)) {
		return nil
	}
	for _, i := range c.step.byResource[u.index] {
		d := &c.step.uses[i]
		if d.intent == u.intent && d.other() == u.other() && covers(d.part, u.part) {
			return &c.step.Accesses[i]
		}
	}
	c.Fail(misuse(ErrUndeclared, "%v of %q; add that to the pass's Uses", u.intent, u.Name()))
	return nil
}

func covers(outer, inner vk.Part) bool {
	return outer.Level <= inner.Level && inner.Level+inner.Levels <= outer.Level+outer.Levels &&
		outer.Layer <= inner.Layer && inner.Layer+inner.Layers <= outer.Layer+outer.Layers
}

// is is ok for a method that needs one kind of pass.
func (c *Context) is(kind Kind, method string) bool {
	if c.ok(nil) && c.step.Kind != kind {
		c.Fail(misuse(ErrInvalid, "%s is for a %v pass, and by its Uses this is a %v pass", method, kind, c.step.Kind))
	}
	return c.ok(nil)
}

// Viewport confines the draws that follow to a part of the attachments.
func (c *Context) Viewport(area image.Rectangle) {
	if !c.is(Raster, "Viewport") {
		return
	}
	if area.Empty() || !area.In(c.area) {
		first := &c.step.uses[c.step.attachments[0]]
		c.Fail(misuse(ErrInvalid, "the viewport %v must have an area, and lie within %v of %q", area, c.area, first.Name()))
		return
	}
	c.viewport = area
	c.runner.commands.Viewport(area)
}

// ClearDepth sets the depth attachment within the viewport.
func (c *Context) ClearDepth(depth float32) {
	if c.ok(nil) && (c.step.targets.Depth == 0 || c.depth.Layout != vk.LayoutDepth) {
		c.Fail(misuse(ErrUndeclared, "ClearDepth needs a DrawTo of a depth image in the pass's Uses"))
	}
	if c.ok(nil) {
		c.runner.commands.ClearDepth(depth)
	}
}
