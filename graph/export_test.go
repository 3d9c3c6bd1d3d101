package graph

import "github.com/tarn3d/tarn/vk"

// TracedBarrier is a barrier as the runner would record it.
type TracedBarrier struct {
	Resource, Half int
	Part           vk.Part
	Before, After  vk.Scope
	OnAllMemory    bool
}

// Tracer derives a plan's barriers with no device.
type Tracer struct {
	t *tracker
	// Untracked counts the accesses of constant resources that were passed over.
	Untracked int
}

func NewTracer(p *Plan) *Tracer { return &Tracer{t: newTracker(p)} }

// Run returns the barriers that precede a step.
func (t *Tracer) Run(step int) []TracedBarrier {
	accesses := t.t.accessesOf(step)
	t.Untracked += len(t.t.plan.Steps[step].Accesses) - len(accesses)
	defer t.t.leave(accesses)
	return t.trace(t.t.enterStep(step))
}

// Read returns the barriers that precede a Runner.Read.
func (t *Tracer) Read(resource int, part vk.Part) []TracedBarrier {
	scope := copyFromScope
	if !t.t.plan.Resources[resource].IsImage {
		scope.Layout = 0
	}
	return t.trace(t.t.enterUnplanned(Access{Resource: resource, Part: part, Scope: scope}))
}

func (t *Tracer) trace(barriers []barrier) (traced []TracedBarrier) {
	for _, b := range barriers {
		global := b.aliasing || !t.t.plan.Resources[b.resource].IsImage
		traced = append(traced, TracedBarrier{b.resource, b.half, b.part, b.before, b.after, global})
	}
	return traced
}

// SetBudget changes how much estimated work a submission holds.
func (r *Runner) SetBudget(steps float64) { r.pace.budget = steps }

// DropBarriers makes a runner leave out the barriers of the passes of one name.
func (r *Runner) DropBarriers(name string) {
	for i := range r.plan.Steps {
		if step := &r.plan.Steps[i]; step.Name == name {
			step.Accesses, step.varying = nil, nil
		}
	}
}
