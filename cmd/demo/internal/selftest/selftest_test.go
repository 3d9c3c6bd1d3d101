package selftest

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/fault"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/vulkan"
	"github.com/tarn3d/tarn/vk"
)

// runOn returns the lines that some checks print.
func runOn(t *testing.T, suite Suite, checks ...check) (lines []string) {
	t.Helper()
	var out strings.Builder
	failed, err := suite.run(t.Context(), &out, checks)
	gputest.Check(t, err)
	if printed := strings.Count(out.String(), "FAIL "); printed != failed {
		t.Errorf("it counts %d failures, and prints:\n%s", failed, &out)
	}
	return strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
}

func always(device *vk.Device) func(bool) (*vk.Device, error) {
	return func(bool) (*vk.Device, error) { return device, nil }
}

func named(t *testing.T, name string) check {
	t.Helper()
	i := slices.IndexFunc(checks, func(c check) bool { return c.name == name })
	if i < 0 {
		t.Fatalf("there is no check %q", name)
	}
	return checks[i]
}

func TestEachCheckGetsOneLine(t *testing.T) {
	samples := func(got ...float64) func(*trial) {
		return func(t *trial) {
			f := t.figure("x", 0.5)
			for _, value := range got {
				f.compare(value, 2)
			}
		}
	}
	got := runOn(t, Suite{Device: always(nil)},
		check{"right", samples(2.25)},
		check{"wrong", samples(2, 1, 2.75)},
		check{"NaN", samples(math.NaN(), 2)},
		check{"unsampled", samples()},
		check{"empty", func(*trial) {}},
		check{"erring", func(*trial) { must(errors.New("two\nlines")) }},
		check{"panicking", func(*trial) { panic("astray") }},
	)
	want := []string{
		"ok   right                x 2.25 (want 2 ± 0.5)",
		"FAIL wrong                x 1 (want 2 ± 0.5, worst of 3, WRONG)",
		"FAIL NaN                  x NaN (want 2 ± 0.5, worst of 2, WRONG)",
		"FAIL unsampled            x has NO SAMPLES",
		"FAIL empty                error: it compared nothing",
		"FAIL erring               error: two; lines",
		"FAIL panicking            error: panic: astray",
		"1 passed, 6 failed",
	}
	if !slices.Equal(got, want) {
		t.Errorf("it printed:\n%s", strings.Join(got, "\n"))
	}
}

func TestTheRestRunAfterALostDevice(t *testing.T) {
	owner := gputest.Device(t)
	lost, err := fault.Adopt(t, owner, func(command string) vulkan.Result {
		if strings.HasPrefix(command, "vkQueueSubmit") {
			return vulkan.ErrorDeviceLost
		}
		return vulkan.Success
	})
	gputest.Check(t, err)
	defer lost.Close()
	current := lost
	device := func(fresh bool) (*vk.Device, error) {
		if fresh {
			current = owner
		}
		return current, nil
	}
	lines := runOn(t, Suite{Device: device, Tuning: tarn.Tuning(gputest.Tuning())}, named(t, "Life"), named(t, "histogram"))
	if !strings.Contains(lines[0], vk.ErrDeviceLost.Error()) || lines[2] != "1 passed, 1 failed" {
		t.Errorf("it printed %q", lines)
	}
}

func TestAnInterruptedRunPrintsNoTotals(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	var out strings.Builder
	first := check{"first", func(*trial) { interrupt() }}
	_, err := Suite{Device: always(nil)}.run(ctx, &out, []check{first, first})
	if !errors.Is(err, context.Canceled) || strings.Count(out.String(), "\n") != 1 {
		t.Errorf("got %v, after %q", err, &out)
	}
}
