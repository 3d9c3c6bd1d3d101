package graph

import (
	"image"

	"github.com/tarn3d/tarn/vk"
)

// plainCost is the steps that an invocation, a vertex or a pixel is taken to cost in a pass with no Cost.
const plainCost = 8

// estimateCost finds the cost of the step's invocations. A raster or transfer pass with no Cost is charged here, as if it
// wrote each of its texels once.
func (c *Context) estimateCost() {
	step, texels := c.step, 0
	c.cost = plainCost
	switch {
	case step.pass.Cost != nil:
		cost := step.pass.Cost()
		if cost > plainCost { // and so not NaN
			c.cost = min(cost, c.runner.pace.budget)
		}
	case step.Kind == Raster:
		texels = c.area.Dx() * c.area.Dy()
	case step.Kind == Transfer:
		texels = volume(step.uses[0].extent())
	}
	c.runner.pace.spend(plainCost * float64(texels))
}

func volume(box [3]int) int { return box[0] * box[1] * box[2] }

// maySlice reports whether the pass can go on in another submission.
func (c *Context) maySlice() bool { return c.step.pass.Cost != nil && c.runner.commands.CanSplit() }

// dispatch runs a box of workgroups, in slices if it is more than one submission should hold.
func (c *Context) dispatch(groups [3]int) {
	groupWork := c.cost * float64(volume(c.program.Compute.LocalSize))
	if !c.maySlice() {
		c.runner.pace.spend(groupWork * float64(volume(groups)))
		c.runner.commands.Dispatch(groups)
		return
	}
	slice := sliceOf(groups, c.runner.pace.budget/groupWork)
	for z := 0; z < groups[2]; z += slice[2] {
		for y := 0; y < groups[1]; y += slice[1] {
			for x := 0; x < groups[0]; x += slice[0] {
				size := [3]int{min(slice[0], groups[0]-x), min(slice[1], groups[1]-y), min(slice[2], groups[2]-z)}
				if !c.makeRoom(groupWork*float64(volume(size)), false) {
					return
				}
				c.runner.commands.DispatchFrom([3]int{x, y, z}, size)
			}
		}
	}
}

// sliceOf returns a box of at most so many workgroups, and at least one: whole layers of the full box if it can,
// or else whole rows, or else a part of a row.
func sliceOf(groups [3]int, most float64) (slice [3]int) {
	for axis, count := range groups {
		slice[axis] = int(max(min(most, float64(count)), 1))
		most /= float64(count)
	}
	return slice
}

// draw draws, in bands of rows if it is more than one submission should hold. Each band has all the vertices, and
// the scissor picks its pixels, so they get the same values as they would in one draw.
func (c *Context) draw(d vk.Draw, indexed bool) {
	vertexWork := plainCost * float64(d.Count) * float64(d.Instances)
	if !c.maySlice() {
		c.runner.pace.spend(vertexWork)
		c.runner.commands.Draw(d, indexed)
		return
	}
	whole := c.viewport
	rowWork := c.cost * float64(whole.Dx())
	rows := int(max(min(c.runner.pace.budget/rowWork, float64(whole.Dy())), 1))
	for top := whole.Min.Y; top < whole.Max.Y; top += rows {
		band := image.Rect(whole.Min.X, top, whole.Max.X, min(top+rows, whole.Max.Y))
		if !c.makeRoom(vertexWork+rowWork*float64(band.Dy()), indexed) {
			return
		}
		c.runner.commands.Scissor(band)
		c.runner.commands.Draw(d, indexed)
	}
	c.runner.commands.Scissor(whole)
}

// makeRoom charges for a slice, after submitting what is recorded if both would not fit in one submission. It
// reports whether the pass can go on, with all that it had bound.
func (c *Context) makeRoom(work float64, indexed bool) bool {
	pace := &c.runner.pace
	if pace.work > 0 && pace.work+work > pace.budget && !c.resumeInNextSubmission(indexed) {
		return false
	}
	pace.spend(work)
	return true
}

// resumeInNextSubmission submits the pass so far, and restores its attachments, its program and its bindings in a new
// recording.
func (c *Context) resumeInNextSubmission(indexed bool) bool {
	r, step := c.runner, c.step
	c.endRendering()
	if !c.ok(r.split()) {
		return false
	}
	r.openRegions()
	r.recordBarriers(r.tracker.resume(step.Accesses))
	if step.Kind == Raster {
		if !c.beginRendering(true) {
			return false
		}
		r.commands.Viewport(c.viewport)
	}
	// Descriptors and copies of Go data belong to a recording, so they are made again.
	clear(c.staged)
	c.bindPipeline()
	return c.flush(step.Kind, "a slice") && (!indexed || c.flushIndices())
}
