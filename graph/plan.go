package graph

import (
	"slices"

	"github.com/tarn3d/tarn/vk"
)

// Plan is a compiled graph, as plain data.
type Plan struct {
	// Steps are the passes in running order: once, each tick, each frame.
	Steps     []Step
	Resources []Planned
	// Slots is the number of pieces of memory that the transients share.
	Slots int

	graph *Graph
	// running lists the steps of each phase that are not culled.
	running [phases][]int
}

// Step is a pass in a plan.
type Step struct {
	Name   string
	When   Phase
	Kind   Kind
	Culled bool
	// Accesses has one for each use of a resource, in the order of the pass's Uses.
	Accesses []Access

	pass    *pass
	uses    []Use // the pass's uses of resources, one for each access
	program vk.Program
	targets vk.Targets

	// A pass may use thousands of textures, so recording it works from these and never walks all its uses.
	named       []Use         // those that feed a shader variable
	attachments []int         // indexes uses: what it draws to, tests against or resolves to
	byResource  map[int][]int // indexes uses
	varying     []Access      // those that may need a barrier in every run; see findVarying
}

// Access is what a step does to a part of a resource.
type Access struct {
	Resource int // indexes Plan.Resources
	// Part is the levels and layers; a buffer has one of each.
	Part vk.Part
	// Scope is the stages, accesses and layout that the step needs.
	Scope vk.Scope
	// Reads says that the step needs the contents, and Writes that it changes them.
	Reads, Writes bool
	// Other selects the half of a ping-pong resource that is not the latest. Writing it swaps them.
	Other bool
	// First marks the access that begins a transient's life, and Last the step that ends it.
	First, Last bool
}

// Planned is a resource in a plan.
type Planned struct {
	Name    string
	Life    Life
	IsImage bool
	// Whole covers all its levels and layers; a buffer has one of each.
	Whole vk.Part
	// Usage is zero if no step that runs uses it, and it is then not made.
	Usage vk.Usage
	// Bytes is its size without the driver's padding; for a ping-pong resource, of one half.
	Bytes int
	// Slot is the memory that a transient lives in, or -1.
	Slot int
}

// Compile checks the graph and plans it.
func (g *Graph) Compile() (*Plan, error) {
	if g == nil {
		return nil, misuse(ErrInvalid, "the graph is nil; start from new(Graph)")
	}
	// The plan works from a snapshot, so that adding to the graph cannot disturb a running one.
	p := &Plan{graph: &Graph{resources: slices.Clone(g.resources), prepare: g.prepare}}
	if err := g.checkResources(); err != nil {
		return nil, err
	}
	for i := range g.resources {
		r := &g.resources[i]
		p.Resources = append(p.Resources, Planned{
			Name: r.name, Life: r.life, IsImage: r.isImage, Whole: r.whole(), Bytes: r.bytes(), Slot: -1,
		})
	}
	checked := layouts{}
	for _, pass := range g.passes {
		step, err := g.compileStep(&pass, checked)
		if err != nil {
			return nil, inPass(pass.Name, err)
		}
		p.Steps = append(p.Steps, step)
	}
	slices.SortStableFunc(p.Steps, func(a, b Step) int {
		return slices.Index(runningOrder[:], a.When) - slices.Index(runningOrder[:], b.When)
	})
	if err := p.checkOrder(); err != nil {
		return nil, err
	}
	p.cull()
	p.shareMemory()
	p.gatherUsage()
	p.findVarying()
	return p, nil
}

// Images names the images that the graph makes for the passes that run.
func (p *Plan) Images() (names []string) {
	for _, r := range p.Resources {
		if r.IsImage && r.Usage != 0 && r.Life != Imported {
			names = append(names, r.Name)
		}
	}
	return names
}

func (r *resource) bytes() (total int) {
	if !r.isImage {
		return r.size
	}
	for level := range r.image.Levels {
		total += r.image.LayerSize(level) * r.image.Layers * r.image.Samples
	}
	return total
}

// compileStep checks a pass, and derives its kind, its attachments' formats and its accesses.
func (g *Graph) compileStep(p *pass, checked layouts) (step Step, err error) {
	step = Step{Name: p.Name, When: p.When, pass: p, program: withDefaults(p.Program)}
	if p.Name == "" || p.When < 0 || p.When >= phases {
		return step, misuse(ErrInvalid, "give it a Name, and a When that is one of the phases")
	}
	if err := g.checkUses(p.Uses); err != nil {
		return step, err
	}
	step.Kind, err = kindOf(p.Uses)
	if err != nil {
		return step, err
	}
	step.targets, err = targetsOf(p.Uses)
	if err != nil {
		return step, err
	}
	step.targets.Sliced = step.Kind == Compute && p.Cost != nil
	if err := checkArea(&p.Pass, step.Kind); err != nil {
		return step, err
	}
	step.deriveAccesses()
	if !step.hasProgram() {
		if p.Record == nil && p.readback == nil && step.Kind != Raster {
			return step, misuse(ErrInvalid, "it does nothing; give it a Program or a Record")
		}
		return step, nil
	}
	in, err := step.program.Interface()
	if err != nil {
		return step, misuse(ErrInvalid, "%v", err)
	}
	if err := step.checkProgram(&step.program); err != nil {
		return step, err
	}
	return step, checked.checkInterface(in, p.Uses)
}

func (s *Step) hasProgram() bool { return s.program.Compute != nil || s.program.Vertex != nil }

func (s *Step) shaderStages() vk.Stage {
	if s.Kind == Raster {
		return vk.StageVertex | vk.StageFragment
	}
	return vk.StageCompute
}

// deriveAccesses turns the pass's uses of resources into accesses, and builds the indexes that recording works from.
func (s *Step) deriveAccesses() {
	s.uses = make([]Use, 0, len(s.pass.Uses))
	s.Accesses = make([]Access, 0, len(s.pass.Uses))
	s.byResource = map[int][]int{}
	for _, u := range s.pass.Uses {
		if u.name != "" {
			s.named = append(s.named, u)
		}
		if u.host != nil {
			continue
		}
		if u.intent.attaches() || u.intent == resolve {
			s.attachments = append(s.attachments, len(s.uses))
		}
		scope, _ := u.scope(s.shaderStages())
		access := Access{Resource: u.index, Part: u.part, Scope: scope, Reads: u.needsContents(), Writes: u.intent.writes(), Other: u.other()}
		for _, earlier := range s.byResource[u.index] {
			joinReads(&access, &s.Accesses[earlier])
		}
		s.byResource[u.index] = append(s.byResource[u.index], len(s.uses))
		s.uses, s.Accesses = append(s.uses, u), append(s.Accesses, access)
	}
}

// joinReads makes two reads of one resource agree on a layout, and share a barrier.
func joinReads(a, b *Access) {
	if a.Other != b.Other || a.Writes || b.Writes {
		return
	}
	if a.Scope.Layout != b.Scope.Layout {
		a.Scope.Layout = vk.LayoutGeneral
	}
	a.Scope.Stage |= b.Scope.Stage
	a.Scope.Access |= b.Scope.Access
	b.Scope = a.Scope
}

// findVarying lists the running steps, and sets their varying accesses. The others are of constant resources:
// persistent ones that ticks and frames only read, all in one layout. Those need a barrier in a step's first run alone.
func (p *Plan) findVarying() {
	varies := make([]bool, len(p.Resources))
	layouts := make([]vk.Layout, len(p.Resources))
	for s := range p.Steps {
		step := &p.Steps[s]
		if step.Culled {
			continue
		}
		p.running[step.When] = append(p.running[step.When], s)
		if step.When == Once {
			continue
		}
		for _, a := range step.Accesses {
			changesLayout := layouts[a.Resource] != vk.LayoutUndefined && layouts[a.Resource] != a.Scope.Layout
			if a.Writes || changesLayout || p.Resources[a.Resource].Life != Persistent {
				varies[a.Resource] = true
			}
			layouts[a.Resource] = a.Scope.Layout
		}
	}
	for s := range p.Steps {
		step := &p.Steps[s]
		for _, a := range step.Accesses {
			if varies[a.Resource] {
				step.varying = append(step.varying, a)
			}
		}
	}
}

// gatherUsage gives each resource the usage flags of all the steps that run, and those that filling it, keeping it and
// Runner.Read need.
func (p *Plan) gatherUsage() {
	for _, step := range p.Steps {
		for i := range step.uses {
			u := &step.uses[i]
			if !step.Culled {
				p.Resources[u.index].Usage |= step.usage(u)
			}
		}
	}
	for i := range p.Resources {
		planned, r := &p.Resources[i], &p.graph.resources[i]
		lasts := r.life == Persistent || r.life == PingPong
		switch {
		case lasts && (planned.Usage != 0 || r.kept):
			planned.Usage |= vk.UsageCopyFrom | vk.UsageCopyTo
			if r.hasData() && r.image.Levels > 1 {
				planned.Usage |= vk.UsageScaled | vk.UsageFiltered
			}
		case r.kept && r.life == Transient && planned.Usage != 0:
			planned.Usage |= vk.UsageCopyFrom
		}
	}
}

// usage returns the flags that a use needs of its resource in this step.
func (s *Step) usage(u *Use) vk.Usage {
	_, usage := u.scope(s.shaderStages())
	if usage == vk.UsageColor && u.intent == draw && blends(s.program.Blend) {
		usage |= vk.UsageBlended
	}
	return usage
}

func blends(blend vk.Blend) bool { return blend != vk.Opaque && blend != vk.NoColor }
