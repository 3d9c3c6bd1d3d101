package graph_test

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/vk"
)

// hazardModel follows the Vulkan specification's execution and memory dependencies, one access at a
// time. It knows the random graph's passes, the plan's slots and the barriers, and nothing else.
type hazardModel struct {
	rg      *randomGraph
	plan    *graph.Plan
	latest  map[int]int
	layouts map[cell]vk.Layout
	// intact has an entry for each cell that a pass has written: whether that is still there.
	intact map[cell]bool
	past   []*event
}

type cell struct {
	place
	half int
}

// event is an access at one stage, or a change of layout, which has no stage.
type event struct {
	cell
	stage     vk.Stage
	access    vk.Access
	writes    bool
	before    vk.Stage // later stages that wait for it
	available bool
	visible   []vk.Scope
}

func includes(set, stage vk.Stage) bool { return set&stage != 0 || set&vk.StageAll != 0 }

func (m *hazardModel) aliased(a, b cell) bool {
	slot := m.plan.Resources[a.resource].Slot
	return a.resource != b.resource && slot >= 0 && slot == m.plan.Resources[b.resource].Slot
}

func covers(b graph.TracedBarrier, c cell) bool {
	return b.OnAllMemory || b.Resource == c.resource && b.Half == c.half &&
		b.Part.Overlaps(vk.Part{Level: c.level, Levels: 1, Layer: c.layer, Layers: 1})
}

// barriers applies one batch, whose members do not chain with each other.
func (m *hazardModel) barriers(batch []graph.TracedBarrier) error {
	waited := make([][]*event, len(batch))
	for i, b := range batch {
		for _, e := range m.past {
			if b.Before.Stage&(e.stage|e.before) != 0 || e.before&vk.StageAll != 0 && b.Before.Stage != 0 {
				waited[i] = append(waited[i], e)
			}
		}
	}
	for i, b := range batch {
		for _, e := range waited[i] {
			e.before |= b.After.Stage
			if covers(b, e.cell) {
				e.available = e.available || b.Before.Stage&e.stage != 0 && b.Before.Access&e.access != 0
				if e.available {
					e.visible = append(e.visible, b.After)
				}
			}
		}
	}
	for i, b := range batch {
		if b.OnAllMemory || b.Before.Layout == b.After.Layout {
			continue
		}
		for level := range b.Part.Levels {
			for layer := range b.Part.Layers {
				c := cell{place{b.Resource, b.Part.Level + level, b.Part.Layer + layer}, b.Half}
				if err := m.changeLayout(c, b, waited[i]); err != nil {
					return fmt.Errorf("changing the layout of %+v: %w", c, err)
				}
			}
		}
	}
	return nil
}

func (m *hazardModel) changeLayout(c cell, b graph.TracedBarrier, waited []*event) error {
	if b.Before.Layout == vk.LayoutUndefined {
		m.spoil(c)
	} else if b.Before.Layout != m.layouts[c] {
		return fmt.Errorf("it is %v, not %v", m.layouts[c], b.Before.Layout)
	}
	for _, e := range m.past {
		if (e.cell == c || m.aliased(e.cell, c)) && (!slices.Contains(waited, e) || e.writes && !e.available) {
			return fmt.Errorf("it races with %+v", *e)
		}
	}
	m.layouts[c] = b.After.Layout
	m.supersede(c)
	m.past = append(m.past, &event{cell: c, writes: true, before: b.After.Stage, available: true, visible: []vk.Scope{b.After}})
	return nil
}

// supersede forgets what a write to a cell has been ordered behind, and spoils what shares its memory.
func (m *hazardModel) supersede(c cell) {
	m.past = slices.DeleteFunc(m.past, func(e *event) bool { return e.cell == c })
	for other := range m.intact {
		if m.aliased(other, c) {
			m.spoil(other)
		}
	}
}

func (m *hazardModel) spoil(c cell) {
	m.layouts[c] = vk.LayoutUndefined
	if m.intact[c] {
		m.intact[c] = false
	}
}

type modelAccess struct {
	cell
	stages        []vk.Stage
	access        vk.Access
	layouts       []vk.Layout
	reads, writes bool
}

func (m *hazardModel) accessOf(p randomPass, at place, op operation, previous bool) modelAccess {
	shaders := []vk.Stage{vk.StageCompute}
	if p.put == drawOp {
		shaders = []vk.Stage{vk.StageVertex, vk.StageFragment}
	}
	transfer, general := []vk.Stage{vk.StageTransfer}, []vk.Layout{vk.LayoutGeneral}
	c := cell{at, m.latest[at.resource]}
	if m.rg.resources[at.resource].life == graph.PingPong && (previous || op >= writeOp && op != modifyOp) {
		c.half ^= 1
	}
	return []modelAccess{
		sampleOp:   {c, shaders, vk.ShaderRead, append(general, vk.LayoutSampled), true, false},
		readOp:     {c, shaders, vk.ShaderRead, general, true, false},
		copyFromOp: {c, transfer, vk.TransferRead, []vk.Layout{vk.LayoutCopyFrom}, true, false},
		writeOp:    {c, shaders, vk.ShaderWrite, general, false, true},
		modifyOp:   {c, shaders, vk.ShaderRead | vk.ShaderWrite, general, true, true},
		drawOp:     {c, []vk.Stage{vk.StageColor}, vk.ColorWrite, []vk.Layout{vk.LayoutColor}, false, true},
		copyToOp:   {c, transfer, vk.TransferWrite, []vk.Layout{vk.LayoutCopyTo}, false, true},
	}[op]
}

func (m *hazardModel) check(a modelAccess) error {
	r := m.rg.resources[a.resource]
	if r.isImage && !slices.Contains(a.layouts, m.layouts[a.cell]) {
		return fmt.Errorf("%+v is %v", a.cell, m.layouts[a.cell])
	}
	if intact, written := m.intact[a.cell]; a.reads && !intact && (written || r.life == graph.Transient) {
		return fmt.Errorf("%+v has lost its contents", a.cell)
	}
	for _, e := range m.past {
		aliased := m.aliased(e.cell, a.cell)
		if e.cell != a.cell && !aliased || !e.writes && !a.writes && !aliased {
			continue
		}
		for _, stage := range a.stages {
			seen := slices.ContainsFunc(e.visible, func(s vk.Scope) bool {
				return includes(s.Stage, stage) && (a.access&^s.Access == 0 || s.Access&vk.AnyWrite != 0)
			})
			if !includes(e.before, stage) || e.writes && (!e.available || !aliased && !seen) {
				return fmt.Errorf("%+v at %v races with %+v", a.cell, stage, *e)
			}
		}
	}
	return nil
}

func (m *hazardModel) run(p randomPass) error {
	accesses := []modelAccess{m.accessOf(p, p.from, p.take, p.previous), m.accessOf(p, p.to, p.put, false)}
	if p.sampleAlso >= 0 {
		r := m.rg.resources[p.sampleAlso]
		for i := range r.levels * r.layers {
			accesses = append(accesses, m.accessOf(p, place{p.sampleAlso, i % r.levels, i / r.levels}, sampleOp, false))
		}
	}
	for _, a := range accesses {
		if err := m.check(a); err != nil {
			return err
		}
	}
	for _, a := range accesses {
		if a.writes {
			m.supersede(a.cell)
			m.intact[a.cell], m.latest[a.resource] = true, a.half
		}
		for _, stage := range a.stages {
			m.past = append(m.past, &event{cell: a.cell, stage: stage, access: a.access, writes: a.writes})
		}
	}
	return nil
}

// read is a Runner.Read.
func (m *hazardModel) read(at place) error {
	a := m.accessOf(randomPass{}, at, copyFromOp, false)
	if err := m.check(a); err != nil {
		return err
	}
	m.past = append(m.past, &event{cell: a.cell, stage: vk.StageTransfer, access: a.access})
	return nil
}

// findHazard puts a random graph's runs through the model, leaving out one barrier if drop is not negative. It
// returns the barriers that there were, how many accesses the tracker passed over as constant, and the first hazard.
func findHazard(t *testing.T, rg *randomGraph, drop int) (all []graph.TracedBarrier, untracked int, err error) {
	g, _ := rg.build(nil, new(0))
	plan, err := g.Compile()
	gputest.Check(t, err)
	m := &hazardModel{rg: rg, plan: plan, latest: map[int]int{}, layouts: map[cell]vk.Layout{}, intact: map[cell]bool{}}
	tracer := graph.NewTracer(plan)
	apply := func(batch []graph.TracedBarrier) error {
		first := len(all)
		all = append(all, batch...)
		if drop >= first && drop < len(all) {
			batch = slices.Delete(batch, drop-first, drop-first+1)
		}
		return m.barriers(batch)
	}
	for _, run := range rg.runs {
		for i, step := range plan.Steps {
			pass, _ := strconv.Atoi(step.Name)
			if step.When != run.when || step.Culled || run.skipped[pass] {
				continue
			}
			if err := apply(tracer.Run(i)); err != nil {
				return all, 0, fmt.Errorf("before pass %d: %w", pass, err)
			}
			if err := m.run(rg.passes[pass]); err != nil {
				return all, 0, fmt.Errorf("pass %d, %+v: %w", pass, rg.passes[pass], err)
			}
		}
		if run.readAfter == nil {
			continue
		}
		batch := tracer.Read(run.readAfter.resource, vk.Part{Levels: 1, Layers: 1})
		if err := errors.Join(apply(batch), m.read(*run.readAfter)); err != nil {
			return all, 0, fmt.Errorf("reading %+v: %w", *run.readAfter, err)
		}
	}
	return all, tracer.Untracked, nil
}

func TestRandomGraphsHaveNoHazard(t *testing.T) {
	barriers, aliasingBarriers, constants := 0, 0, 0
	for seed := range uint64(1000) {
		all, untracked, err := findHazard(t, newRandomGraph(seed), -1)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		barriers += len(all)
		constants += untracked
		for _, b := range all {
			if b.OnAllMemory && b.Part == (vk.Part{}) {
				aliasingBarriers++
			}
		}
	}
	t.Logf("%d barriers, of which %d hand shared memory over; %d accesses of constants untracked", barriers, aliasingBarriers, constants)
	if constants < 1000 {
		t.Errorf("only %d accesses were untracked: the graphs hardly test constant resources", constants)
	}
	if aliasingBarriers < 100 {
		t.Errorf("only %d aliasing barriers: the graphs hardly test shared memory", aliasingBarriers)
	}
}

// Not every loss is a hazard: another barrier may happen to cover it, and an image that is left in the
// general layout can still be sampled.
func TestTheModelNoticesADroppedBarrier(t *testing.T) {
	gputest.SkipIfShort(t)
	var dropped, noticed [2]int
	for seed := range uint64(15) {
		rg := newRandomGraph(seed)
		all, _, _ := findHazard(t, rg, -1)
		for drop, b := range all {
			_, _, err := findHazard(t, rg, drop)
			kind := 0
			if b.Before.Layout == b.After.Layout {
				kind = 1
			}
			dropped[kind]++
			if err != nil {
				noticed[kind]++
			}
		}
	}
	t.Logf("noticed %d of %d changes of layout, and %d of %d other barriers", noticed[0], dropped[0], noticed[1], dropped[1])
	if float64(noticed[0]) < 0.95*float64(dropped[0]) || noticed[1] < dropped[1]/3 {
		t.Error("too few were noticed")
	}
}

func TestSynchronizationValidationNoticesADroppedBarrier(t *testing.T) {
	var log strings.Builder
	device, err := vk.Open(vk.Options{Validate: true, Logger: slog.New(slog.NewTextHandler(&log, nil))})
	gputest.Check(t, err)
	defer func() { gputest.Check(t, device.Close()) }()
	g := new(graph.Graph)
	first := graph.NewBuffer(g, "first", graph.BufferDesc[uint32]{})
	second := graph.NewBuffer(g, "second", graph.BufferDesc[uint32]{})
	g.Add(graph.Pass{Name: "clear", Uses: []graph.Use{first.CopyTo()}, Record: func(c *graph.Context) { c.Clear(first) }})
	g.Add(graph.Pass{
		Name: "add", Program: compute(t, countGLSL), Record: func(c *graph.Context) { c.Dispatch(1, 1, 1) },
		Uses: []graph.Use{first.Read("Before"), second.Write("After"), graph.Push(&countStep{1})},
	})
	g.Keep(second)
	runner := graph.NewRunner(device)
	defer runner.Close()
	gputest.Check(t, errors.Join(runner.Load(g), runner.Frame(1), runner.Finish()))
	if log.Len() > 0 {
		t.Fatalf("with its barriers: %s", &log)
	}
	runner.DropBarriers("add")
	gputest.Check(t, errors.Join(runner.Frame(1), runner.Finish()))
	if !strings.Contains(strings.ReplaceAll(log.String(), "_", "-"), "READ-AFTER-WRITE") {
		t.Errorf("with no barrier, the layer said %q", &log)
	}
}
