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
type Tracer struct{ t *tracker }

func NewTracer(p *Plan) Tracer { return Tracer{newTracker(p)} }

// Run returns the barriers that precede a step.
func (t Tracer) Run(step *Step) (traced []TracedBarrier) {
	for _, b := range t.t.enter(step.Accesses...) {
		global := b.handover || !t.t.plan.Resources[b.resource].IsImage
		traced = append(traced, TracedBarrier{b.resource, b.half, b.part, b.before, b.after, global})
	}
	t.t.leave(step.Accesses)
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
