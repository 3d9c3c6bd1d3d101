package graph

import "strings"

// regions are the labels that a debugger shows as a tree: the phase, the section, the feature, the pass, and what a
// pass calls its draws. Neighbouring passes share those that they agree on. Every command buffer closes what it opens.
type regions struct {
	wanted, open []string
	// shared is how many of the wanted ones lie around the present pass's own.
	shared int
}

// enterRegionsOf opens those of a step. Its feature is the first part of its name, as in "water/step".
func (r *Runner) enterRegionsOf(step *Step) {
	p := step.pass
	wanted := append(r.regions.wanted[:0], p.When.String())
	if p.When == EachFrame && p.section != nil && p.section.prefix != "" {
		wanted = append(wanted, strings.TrimSuffix(p.section.prefix, "/"))
	}
	if feature, _, hasFeature := strings.Cut(p.Name, "/"); hasFeature {
		wanted = append(wanted, feature)
	}
	r.regions.shared = len(wanted)
	r.regions.wanted = append(wanted, p.label)
	r.openRegions()
}

// openRegions makes the open ones those that are wanted.
func (r *Runner) openRegions() {
	rs := &r.regions
	same := 0
	for same < min(len(rs.open), len(rs.wanted)) && rs.open[same] == rs.wanted[same] {
		same++
	}
	r.closeRegions(same)
	for _, name := range rs.wanted[same:] {
		r.commands.BeginLabel(name)
		rs.open = append(rs.open, name)
	}
}

// closeRegions leaves only some of the outermost open.
func (r *Runner) closeRegions(keep int) {
	rs := &r.regions
	for len(rs.open) > keep {
		r.commands.EndLabel()
		rs.open = rs.open[:len(rs.open)-1]
	}
}

// Label names the draws and dispatches that follow, for a debugger, until the next call or the end of the pass. An empty
// name leaves them in the pass's own region.
func (c *Context) Label(name string) {
	if !c.ok(nil) {
		return
	}
	r := c.runner
	own := r.regions.shared + 1
	r.closeRegions(own)
	r.regions.wanted = r.regions.wanted[:own]
	if name != "" {
		r.regions.wanted = append(r.regions.wanted, name)
	}
	r.openRegions()
}
