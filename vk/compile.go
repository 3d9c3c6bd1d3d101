package vk

import (
	"runtime"
	"sync"
	"time"
)

// progressInterval is the longest that a batch goes without reporting.
const progressInterval = 100 * time.Millisecond

// compileJob is one pipeline of a batch.
type compileJob struct {
	key      PipelineDesc
	index    int // of the first description that asks for it
	pipeline *Pipeline
	err      error
}

// CompileAll compiles the pipelines that the device does not have yet, on all cores. If some fail, it returns the
// index and the error of the first. While there are any to compile it calls progress, if that is not nil, on the
// caller's goroutine: at the start, as each is done, and ten times a second in between.
func (d *Device) CompileAll(descs []PipelineDesc, progress func(done, total int)) (failed int, err error) {
	if d.closed {
		return 0, ErrClosed
	}
	var jobs []compileJob
	listed := map[PipelineDesc]bool{}
	for i, desc := range descs {
		key := desc.key()
		if d.pipelines[key] == nil && !listed[key] {
			listed[key] = true
			jobs = append(jobs, compileJob{key: key, index: i})
		}
	}
	if len(jobs) == 0 {
		return 0, nil
	}
	if progress == nil {
		progress = func(int, int) {}
	}
	d.runJobs(jobs, progress)
	d.saveCache()
	for _, job := range jobs {
		if job.err != nil {
			return job.index, job.err
		}
	}
	return 0, nil
}

// runJobs compiles on a pool of goroutines, reports progress from the caller's, and keeps the pipelines that succeed.
func (d *Device) runJobs(jobs []compileJob, progress func(done, total int)) {
	var workers sync.WaitGroup
	defer func() { // even if progress panics, no worker outlives the call and no pipeline is lost
		workers.Wait()
		for _, job := range jobs {
			if job.pipeline != nil {
				d.pipelines[job.key] = job.pipeline
			}
		}
	}()
	waiting := make(chan *compileJob, len(jobs))
	for i := range jobs {
		waiting <- &jobs[i]
	}
	close(waiting)
	finished := make(chan struct{}, len(jobs))
	for range min(runtime.GOMAXPROCS(0), len(jobs)) {
		workers.Go(func() {
			for job := range waiting {
				job.pipeline, job.err = d.compile(job.key)
				finished <- struct{}{}
			}
		})
	}

	heartbeat := time.NewTicker(progressInterval)
	defer heartbeat.Stop()
	for done := 0; done < len(jobs); {
		progress(done, len(jobs))
		select {
		case <-finished:
			done++
		case <-heartbeat.C:
		}
	}
	progress(len(jobs), len(jobs))
}
