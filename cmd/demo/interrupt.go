package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/tarn3d/tarn/internal/atomicfile"
)

var errInterrupted = errors.New("interrupted")

// gracePeriod is how long an interrupted run has to end by itself. It looks between frames, but nothing can cut short
// a driver that is compiling a shader or running a long tick. The rest of two seconds is for the process to exit.
const gracePeriod = 1500 * time.Millisecond

// interruption ends the process after an interrupt, if the run does not. No file is left half written.
type interruption struct {
	// ctx ends at the first interrupt.
	ctx context.Context
	// isHarmless says that ending the process loses nothing and is no failure, as in a window with no results.
	isHarmless atomic.Bool
	// isExcused lifts the grace period's limit, for a window that is writing its results. A second interrupt still
	// ends the process at once.
	isExcused atomic.Bool
}

func watchForInterrupts() *interruption {
	ctx, cancel := context.WithCancel(context.Background())
	i := &interruption{ctx: ctx}
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		cancel()
		time.AfterFunc(gracePeriod, i.expire)
		<-signals
		atomicfile.Exit(failed)
	}()
	return i
}

func (i *interruption) expire() {
	switch {
	case i.isExcused.Load():
	case i.isHarmless.Load():
		atomicfile.Exit(succeeded)
	default:
		fmt.Fprintln(os.Stderr, "demo:", errInterrupted)
		atomicfile.Exit(failed)
	}
}
