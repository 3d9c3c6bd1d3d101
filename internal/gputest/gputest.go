// Package gputest opens devices for tests. Every device is validated, synchronization included, and
// any message fails the test, those about leaks too. A test never skips for lack of Vulkan.
package gputest

import (
	"cmp"
	"context"
	"log/slog"
	"os"
	"testing"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/tuning"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// TuningName is the tuning that tests run under, as the demo's flag spells it. It is "gpu", as that is what users
// get, unless TARN_TEST_TUNING is "software".
func TuningName() string { return cmp.Or(os.Getenv("TARN_TEST_TUNING"), "gpu") }

// Tuning is the choice that TuningName names.
func Tuning() tuning.Choice {
	if TuningName() == "software" {
		return tuning.Software
	}
	return tuning.GPU
}

// Logger returns a logger whose errors fail the test.
func Logger(t testing.TB) *slog.Logger {
	return errorLogger(func(message string) { t.Error(message) })
}

// errorLogger returns a logger that passes the message of each error to a function, and drops the rest.
func errorLogger(report func(message string)) *slog.Logger {
	return slog.New(failer{slog.DiscardHandler, report})
}

type failer struct {
	slog.Handler
	report func(message string)
}

func (failer) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelError }

func (f failer) Handle(_ context.Context, record slog.Record) error {
	f.report(record.Message)
	return nil
}

// Device opens a device of the test's own, which is closed when the test ends.
func Device(t testing.TB) *vk.Device {
	t.Helper()
	device, err := vk.Open(vk.Options{Validate: true, Logger: Logger(t), PipelineCache: vk.NoPipelineCache})
	Check(t, err)
	t.Cleanup(func() { Check(t, device.Close()) })
	return device
}

// Load returns a runner on the shared device, with the graph loaded.
func Load(t testing.TB, g *graph.Graph) *graph.Runner {
	t.Helper()
	runner := graph.NewRunner(SharedDevice(t))
	t.Cleanup(runner.Close)
	Check(t, runner.Load(g))
	return runner
}

// Tick runs some ticks.
func Tick(t testing.TB, runner *graph.Runner, ticks int) {
	t.Helper()
	for range ticks {
		Check(t, runner.Tick())
	}
}

// Read returns a resource's contents.
func Read[T any](t testing.TB, runner *graph.Runner, resource graph.Resource) []T {
	t.Helper()
	data, err := runner.Read(resource)
	Check(t, err)
	return graph.As[T](data)
}

// Shader compiles GLSL. The name's extension gives the stage.
func Shader(t testing.TB, name, glsl string) *spirv.Module {
	t.Helper()
	module, err := spirv.Compile(name, glsl)
	Check(t, err)
	return module
}

// SkipIfShort leaves a long test out of make test-short.
func SkipIfShort(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("too long for -short")
	}
}

// Check ends the test if there is an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
