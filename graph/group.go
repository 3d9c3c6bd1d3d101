package graph

import (
	"slices"

	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// BindGroup feeds all the variables of one descriptor set, such as a material's block and maps. The set is written
// when a pass first draws with the group, and is kept: from then on [Context.BindGroup] costs one command, where
// [Context.Bind] writes a set for each draw. Its zero value is empty. It must not be copied once it has been used.
//
// The set is written again after each Load, and whenever another runner than the last takes the group.
type BindGroup struct {
	// sets is first, with room for the usual one beside it, as a draw reads nothing else.
	sets     []keptSet
	firstSet [1]keptSet
	// The sets belong to one runner, for as long as its epoch lasts.
	runner *Runner
	epoch  int
	uses   []Use
}

// keptSet is a group as one pass and one list of variables need it.
type keptSet struct {
	step   *Step
	layout vulkan.DescriptorSetLayout
	handle vulkan.DescriptorSet
}

// Set gives the group its uses, which are of Persistent resources and have names. If they differ from those that it
// had, its descriptor sets are recycled; so set none in a group that is no longer needed. It may be called at any time:
// work that is already recorded keeps the old uses, and the next draw or dispatch has the new ones.
func (g *BindGroup) Set(uses ...Use) {
	if slices.Equal(uses, g.uses) {
		return
	}
	g.release()
	clear(g.uses) // a use keeps its graph alive
	g.uses = append(g.uses[:0], uses...)
}

// release gives the group's descriptor sets back to their runner, which must bind it anew if a pass has it bound.
func (g *BindGroup) release() {
	r := g.runner
	if r != nil && g.epoch == r.epoch {
		for _, kept := range g.sets {
			r.keptSets.Recycle(kept.layout, kept.handle)
		}
		for set, bound := range r.context.groups {
			if bound == g {
				r.context.dirty.sets[set] = true
			}
		}
	}
	g.sets, g.firstSet, g.runner = nil, [1]keptSet{}, nil
}

// BindGroup feeds a descriptor set from a group for the rest of the pass, in place of the uses that are bound by
// name; nil goes back to those. The group's resources must be among the pass's Uses, with any name or none.
func (c *Context) BindGroup(set int, group *BindGroup) {
	if set < 0 || set >= vk.MaxSets {
		c.Fail(misuse(ErrBinding, "BindGroup of set %d; use sets 0 to %d", set, vk.MaxSets-1))
		return
	}
	c.dirty.sets[set] = c.dirty.sets[set] || c.groups[set] != group
	c.groups[set] = group
}

// flushGroup binds a group's descriptor set, after writing it if this pass has not used it with this layout.
func (c *Context) flushGroup(set int, group *BindGroup) {
	r, layout := c.runner, c.pipeline.SetLayouts()[set]
	if group.runner != r || group.epoch != r.epoch {
		group.release()
		group.sets = group.firstSet[:0]
		group.runner = r
		group.epoch = r.epoch
	}
	for _, kept := range group.sets {
		if kept.step == c.step && kept.layout == layout {
			r.commands.BindWrittenSet(c.pipeline, set, kept.handle)
			return
		}
	}
	if !c.checkGroup(group) || !c.describe(c.pipeline.Sets[set], group.uses) {
		return
	}
	handle := r.keptSets.Write(r.commands, c.pipeline, set, c.descriptors)
	if c.ok(nil) {
		group.sets = append(group.sets, keptSet{c.step, layout, handle})
		r.commands.BindWrittenSet(c.pipeline, set, handle)
	}
}

// checkGroup refuses what could be another image or buffer by the next run.
func (c *Context) checkGroup(group *BindGroup) bool {
	for i := range group.uses {
		u := &group.uses[i]
		if u.host != nil || u.graph != nil && u.resource().life != Persistent {
			c.Fail(misuse(ErrBinding, "%s is in a BindGroup, which takes only Persistent resources; use Bind", u.describe()))
		} else {
			c.declared(u)
		}
	}
	return c.ok(nil)
}
