package graph

import "github.com/tarn3d/tarn/vk"

const mebibyte = 1 << 20

const (
	// ticksPerSubmission bounds a batch of light ticks, so that the device starts before the host has recorded all.
	ticksPerSubmission = 16
	// uploadsPerSubmission bounds the bytes that a Load stages before it lets the device take them.
	uploadsPerSubmission = 16 * mebibyte
	// drainedFrameParts is how many submissions a frame has when the device has nothing else to do.
	drainedFrameParts = 4
)

// pace decides when the open recording is submitted. It goes by estimates and counts, never by the clock, so a
// scene makes the same submissions in every run.
type pace struct {
	// budget is the most work for one submission, in the steps of Pass.Cost.
	budget float64
	phase  Phase

	// These are of the open recording. Calls are passes, draws and dispatches, which the host's time follows.
	work                   float64
	ticks, uploaded, calls int

	// frameCalls counts the calls of the frame being recorded, and lastFrameCalls those of the one before.
	frameCalls, lastFrameCalls int
	// drained says that a tick has waited for a readback that was queued behind the last frame. That happens
	// with three ticks or more in a frame, and leaves the device with almost nothing queued. It would idle
	// while the next frame is recorded, so that frame is submitted in parts as it is recorded.
	drained bool
}

func (p *pace) begin(when Phase) { p.phase, p.frameCalls = when, 0 }

func (p *pace) end() {
	if p.phase == EachFrame {
		p.lastFrameCalls, p.drained = p.frameCalls, false
	}
}

func (p *pace) submitted() { p.work, p.ticks, p.uploaded, p.calls = 0, 0, 0, 0 }

// spend notes one call, and the work that it gives the device.
func (p *pace) spend(work float64) {
	p.work += work
	p.calls++
	p.frameCalls++
}

// isFull reports whether to submit before the next pass.
func (p *pace) isFull() bool {
	hasPart := p.lastFrameCalls > 0 && p.calls*drainedFrameParts >= p.lastFrameCalls
	return p.work >= p.budget || p.phase == EachFrame && p.drained && hasPart
}

// betweenPasses starts another recording if the open one holds enough.
func (r *Runner) betweenPasses() error {
	if r.pace.phase == Once {
		if err := r.limitUploads(); err != nil {
			return err
		}
	}
	if r.pace.isFull() && r.commands.CanSplit() {
		return r.split()
	}
	return nil
}

// split submits the open recording in the middle of a run, and opens another. Barriers reach from one submission to
// the next on a queue, so the tracker carries on. A failure leaves the run half done, and so is fatal.
func (r *Runner) split() error {
	if err := r.submit(); err != nil {
		return err
	}
	return r.fatal(r.begin(0))
}

// stageUpload copies data to where the open recording can copy it from.
func (r *Runner) stageUpload(data []byte) vk.Range {
	r.pace.uploaded += len(data)
	return r.commands.StageUpload(data)
}

// limitUploads keeps a Load to two batches of staged data: one that the device copies while the host fills the next.
func (r *Runner) limitUploads() error {
	if r.pace.uploaded < uploadsPerSubmission {
		return nil
	}
	earlier := r.submitted
	if err := r.submitUploads(); err != nil {
		return err
	}
	if err := r.fatal(r.device.Wait(earlier)); err != nil {
		return err
	}
	return r.fatal(r.begin(0))
}

// submitUploads submits a recording of a Load, whose staging memory no later one will need.
func (r *Runner) submitUploads() error {
	if r.commands != nil {
		r.commands.ReleaseUploads()
	}
	return r.submit()
}
