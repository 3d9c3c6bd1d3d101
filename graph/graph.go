// Package graph orders work on the device. Passes declare what they use; the graph culls those that
// nothing needs, shares memory among transient resources, and derives every barrier, layout, usage
// flag and load or store operation.
//
// A [Graph] is only a description. [Graph.Compile] checks it and gives a [Plan], with no device.
// A [Runner] runs it, and keeps persistent resources by name when it is given another.
package graph

import (
	"errors"
	"image"
	"iter"
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// The kinds of misuse, for errors.Is. Each message names the pass, the resource and the remedy.
// A format or size that the device lacks is [vk.ErrUnsupported].
var (
	ErrReadBeforeWrite = errors.New("read before any write")
	ErrConflict        = errors.New("conflicting uses")
	ErrUndeclared      = errors.New("undeclared resource")
	ErrForeign         = errors.New("handle of another graph")
	ErrBinding         = errors.New("shader and declaration disagree")
	ErrInvalid         = errors.New("invalid declaration")
)

// Phase says when a pass runs.
type Phase int

// The phases. Within one, passes run in the order in which they were added.
const (
	// EachFrame passes draw.
	EachFrame Phase = iota
	// EachTick passes simulate. A frame may follow any number of ticks.
	EachTick
	// Once passes run when the graph is loaded, unless all that they touch was kept from the last one.
	Once
	// OnDemand passes run only in [Runner.Demand], to answer a question that cannot wait for a tick.
	OnDemand

	phases = 4
)

var runningOrder = [phases]Phase{Once, EachTick, EachFrame, OnDemand}

// String names the phase.
func (p Phase) String() string { return nameOf(int(p), "frame", "tick", "once", "on demand") }

// Pass is one step of work. It is a raster pass if it draws to attachments, a transfer pass if it
// copies, and otherwise a compute pass.
type Pass struct {
	// Name labels the pass in errors, statistics and debuggers. Repeats of a step may share one. A debugger groups
	// neighbouring passes whose names agree up to their first slash.
	Name string
	// Subject says, in a debugger alone, what this pass works on, where its Name does not.
	Subject string
	When    Phase
	// Program is current when Record starts. A fragment shader alone covers the whole attachment,
	// and gets `layout(location = 0) in vec2 uv`.
	Program vk.Program
	// Uses lists everything that the pass touches.
	Uses []Use
	// Record issues the work. Without it, a compute program runs once for each texel or element of
	// the first resource it writes, and a raster program draws one triangle.
	Record func(*Context)
	// Skip, if it returns true, leaves the pass out this time. Such a pass cannot be the first to
	// write a transient.
	Skip func() bool

	// Programs lists those that Record would now give to [Context.Use]. They are compiled with the rest of the
	// graph, on all cores. One that is left out still works, but stalls the tick or frame that first uses it.
	Programs iter.Seq[vk.Program]
	// Cost marks a pass that may run for long. It returns how many steps one invocation takes, or one pixel of
	// the viewport in each draw, where a step is a texture read and a little arithmetic. The graph then cuts
	// dispatches and draws into slices, and submits them apart, so that no watchdog resets the device. Its
	// shaders must not rely on gl_NumWorkGroups.
	Cost func() float64
	// Area, unless it is empty, confines a raster pass to a part of its attachments, and is its first viewport.
	// The rest of them is neither loaded nor stored, which saves a tiled GPU much of its time.
	Area image.Rectangle
}

// Clock is the time as passes see it.
type Clock struct {
	// Tick counts the ticks that have finished.
	Tick int64
	// Frame counts the frames that have finished.
	Frame int64
	// Blend is where a frame lies between the last two ticks' states: 1 is the latest.
	Blend float64
}

// Graph is a list of resources and passes. The zero value is empty and ready. Mistakes in it are
// reported by Compile, and so is a nil graph, on which every declaration does nothing.
type Graph struct {
	resources []resource
	byName    map[string]int // indexes resources
	passes    []pass
	prepare   [phases][]func(Clock) error
	section   *section // the present one, or nil
	mistake   error
}

type pass struct {
	Pass
	readback *Readback
	section  *section
	label    string // of its region in a debugger
}

// Add appends a pass.
func (g *Graph) Add(p Pass) {
	p.Uses = slices.Clone(p.Uses)
	g.add(pass{Pass: p})
}

func (g *Graph) add(p pass) {
	if g != nil {
		p.section, p.label = g.section, p.Name
		if p.Subject != "" {
			p.label += ": " + p.Subject
		}
		g.passes = append(g.passes, p)
	}
}

// Prepare adds a function to call before each run of a phase, after those added earlier. It is the
// place to fill in what Uniform, Push and Elements point to. An error stops that run from starting.
func (g *Graph) Prepare(when Phase, prepare func(Clock) error) {
	if g == nil {
		return
	}
	if when < 0 || when >= phases || prepare == nil {
		g.mistake = misuse(ErrInvalid, "Prepare needs one of the phases, and a function")
		return
	}
	if when == EachFrame && g.section != nil {
		g.section.prepare = append(g.section.prepare, prepare)
		return
	}
	g.prepare[when] = append(g.prepare[when], prepare)
}

// Keep marks a resource as a result: the passes behind it are not culled, and [Runner.Read] can
// fetch it. Imported resources and the sources of readbacks need no Keep.
func (g *Graph) Keep(r Resource) {
	h := handleOf(r)
	if h.Valid() && h.graph == g {
		g.resources[h.index].kept = true
	}
}

// Find returns the resource with a name: an Image, a Buffer, or nil.
func (g *Graph) Find(name string) Resource {
	if g == nil {
		return nil
	}
	index, found := g.byName[g.inSection(name)]
	if !found {
		index, found = g.byName[name]
	}
	switch {
	case !found:
		return nil
	case g.resources[index].isImage:
		return Image{g.handleAt(index)}
	}
	return Buffer{g.handleAt(index)}
}

// Mipmaps adds the passes that fill each level of an image from the one above.
func (g *Graph) Mipmaps(name string, when Phase, image Image, skip func() bool) {
	for level := 1; level < image.Desc().Levels; level++ {
		from, to := image.Level(level-1), image.Level(level)
		g.Add(Pass{
			Name: name, When: when, Skip: skip,
			Uses:   []Use{from.CopyFrom(), to.CopyTo()},
			Record: func(c *Context) { c.Copy(to, from) },
		})
	}
}

func nameOf(value int, names ...string) string {
	if value < 0 || value >= len(names) {
		return "unknown"
	}
	return names[value]
}
