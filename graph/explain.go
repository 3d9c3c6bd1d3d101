package graph

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/tarn3d/tarn/vk"
)

type explanation struct {
	Passes    []explainedPass     `json:"passes"`
	Resources []explainedResource `json:"resources"`
}

type explainedPass struct {
	Name     string             `json:"name"`
	When     string             `json:"when"`
	Kind     string             `json:"kind"`
	Culled   bool               `json:"culled"`
	Reads    []string           `json:"reads"`
	Writes   []string           `json:"writes"`
	Barriers []explainedBarrier `json:"barriers"`
}

type explainedBarrier struct {
	Resource string `json:"resource"`
	Before   string `json:"before"`
	After    string `json:"after"`
}

type explainedResource struct {
	Name        string `json:"name"`
	Life        string `json:"life"`
	Description string `json:"description"`
	Bytes       int    `json:"bytes"`
	Used        bool   `json:"used"`
	// SharesWith lists the other transients in the same memory.
	SharesWith []string `json:"shares_with"`
}

// explain describes the plan with the barriers of a steady run: one tick for each frame, none skipped.
func (p *Plan) explain() explanation {
	e := explanation{Passes: make([]explainedPass, len(p.Steps)), Resources: []explainedResource{}}
	t := newTracker(p)
	for _, when := range []Phase{Once, EachTick, EachFrame, EachTick, EachFrame, EachTick, EachFrame, OnDemand} {
		for i := range p.Steps {
			step := &p.Steps[i]
			if step.When == when {
				e.Passes[i] = p.explainStep(step, t)
			}
		}
		t.finish()
	}
	for i, planned := range p.Resources {
		r := &p.graph.resources[i]
		x := explainedResource{
			Name: r.name, Life: r.life.String(), Description: r.describe(), Bytes: planned.Bytes,
			Used: planned.Usage != 0, SharesWith: []string{},
		}
		for j, other := range p.Resources {
			if j != i && planned.Slot >= 0 && other.Slot == planned.Slot {
				x.SharesWith = append(x.SharesWith, other.Name)
			}
		}
		e.Resources = append(e.Resources, x)
	}
	return e
}

// explainStep describes a step, and advances the tracker past it.
func (p *Plan) explainStep(step *Step, t *tracker) explainedPass {
	x := explainedPass{
		Name: step.Name, When: step.When.String(), Kind: step.Kind.String(), Culled: step.Culled,
		Reads: []string{}, Writes: []string{}, Barriers: []explainedBarrier{},
	}
	for _, a := range step.Accesses {
		name := p.Resources[a.Resource].Name
		if a.Reads && !slices.Contains(x.Reads, name) {
			x.Reads = append(x.Reads, name)
		}
		if a.Writes && !slices.Contains(x.Writes, name) {
			x.Writes = append(x.Writes, name)
		}
	}
	if step.Culled {
		return x
	}
	for _, b := range t.enter(step.Accesses...) {
		r := &p.Resources[b.resource]
		laidOut := r.IsImage && !b.aliasing
		x.Barriers = append(x.Barriers, explainedBarrier{r.Name, describeScope(b.before, laidOut), describeScope(b.after, laidOut)})
	}
	t.leave(step.Accesses)
	return x
}

func describeScope(s vk.Scope, laidOut bool) string {
	text := s.Stage.String()
	if s.Access != 0 {
		text += " " + s.Access.String()
	}
	if laidOut {
		text += " (" + s.Layout.String() + ")"
	}
	return text
}

func (r *resource) describe() string {
	if !r.isImage {
		return fmt.Sprintf("buffer of %d bytes", r.size)
	}
	text := fmt.Sprintf("%v %d×%d", r.image.Format, r.image.Width, r.image.Height)
	for i, count := range []int{r.image.Depth, r.image.Layers, r.image.Levels, r.image.Samples} {
		if count > 1 {
			text += fmt.Sprintf(", %d %s", count, nameOf(i, "slices", "layers", "levels", "samples"))
		}
	}
	return text
}

var errNoWriter = errors.New("the writer is nil; give a file or a buffer to write the plan to")

// WriteJSON writes the passes in running order, with their reads, writes and barriers, and the
// resources with the memory that they share.
func (p *Plan) WriteJSON(w io.Writer) error {
	if w == nil {
		return errNoWriter
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(p.explain())
}

// WriteDOT writes the plan for Graphviz. Passes are boxes coloured by phase, dashed if culled; edges
// carry their barriers; transients that share memory are framed together.
func (p *Plan) WriteDOT(w io.Writer) error {
	if w == nil {
		return errNoWriter
	}
	e := p.explain()
	var b strings.Builder
	b.WriteString("digraph plan {\n  rankdir=LR\n  node [fontname=Helvetica fontsize=11]\n  edge [fontname=Helvetica fontsize=8]\n")
	nodes := map[string]string{}
	for i, r := range e.Resources {
		nodes[r.Name] = fmt.Sprint("resource", i)
		node := fmt.Sprintf("%s [label=%s style=%s]", nodes[r.Name], quoteDOT(r.Name, r.Description, r.Life), lineStyle(r.Used))
		if len(r.SharesWith) > 0 {
			node = fmt.Sprintf(`subgraph cluster_%d { label="shared memory" %s }`, p.Resources[i].Slot, node)
		}
		fmt.Fprintf(&b, "  %s\n", node)
	}
	for i, pass := range e.Passes {
		about := fmt.Sprintf("%d: %s, %s", i, pass.When, pass.Kind)
		fill := nameOf(int(p.Steps[i].When), "lightblue", "palegreen", "wheat", "lavender")
		if pass.Culled {
			about, fill = about+", culled", "white"
		}
		fmt.Fprintf(&b, "  pass%d [label=%s shape=box style=\"filled,%s\" fillcolor=%s]\n",
			i, quoteDOT(pass.Name, about), lineStyle(!pass.Culled), fill)
		for _, name := range pass.Reads {
			fmt.Fprintf(&b, "  %s -> pass%d [label=%s]\n", nodes[name], i, pass.barriersOn(name, !slices.Contains(pass.Writes, name)))
		}
		for _, name := range pass.Writes {
			fmt.Fprintf(&b, "  pass%d -> %s [label=%s color=firebrick]\n", i, nodes[name], pass.barriersOn(name, true))
		}
	}
	_, err := io.WriteString(w, b.String()+"}\n")
	return err
}

// barriersOn returns the label of an edge: the pass's distinct barriers on a resource, if they are shown there.
func (x *explainedPass) barriersOn(resource string, shown bool) string {
	var lines []string
	for _, b := range x.Barriers {
		line := b.Before + " → " + b.After
		if shown && b.Resource == resource && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return quoteDOT(lines...)
}

func lineStyle(runs bool) string {
	if runs {
		return "solid"
	}
	return "dashed"
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

// quoteDOT makes one label of some lines, whatever they contain. Graphviz cannot lay out very long
// ones, and copies control characters into drawings that may not hold them.
func quoteDOT(lines ...string) string {
	shown := make([]string, len(lines))
	for i, line := range lines {
		shown[i] = strings.Map(func(r rune) rune {
			if r != '\n' && !unicode.IsGraphic(r) {
				return '?'
			}
			return r
		}, fmt.Sprintf("%.500s", line))
	}
	return `"` + dotEscapes.Replace(strings.Join(shown, "\n")) + `"`
}
