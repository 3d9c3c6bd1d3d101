package selftest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/vk"
)

// trial is one run of a check: its renderers, and the figures that it has compared.
type trial struct {
	device *vk.Device
	// These are the options of the renderers that are yet to be made.
	tuning  tarn.Tuning
	quality tarn.Quality

	renderers []*tarn.Renderer
	figures   []*figure
	err       error
}

// abort is the panic by which must ends a check.
type abort struct{ err error }

// must ends the check if there is an error.
func must(err error) {
	if err != nil {
		panic(abort{err})
	}
}

// perform runs a check and closes its renderers. Any panic becomes its error, since the figures of a faulty device
// can lead the check itself astray.
func (t *trial) perform(run func(*trial)) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abort:
			t.err = cause.err
		default:
			t.err = fmt.Errorf("panic: %v", cause)
		}
		for _, r := range t.renderers {
			t.err = cmp.Or(t.err, r.Close())
		}
	}()
	run(t)
	if len(t.figures) == 0 {
		must(errors.New("it compared nothing"))
	}
}

func (t *trial) passed() bool {
	return t.err == nil && !slices.ContainsFunc(t.figures, (*figure).isWrong)
}

// findings lists the figures, and then the error if there was one.
func (t *trial) findings() string {
	var parts []string
	for _, f := range t.figures {
		parts = append(parts, f.String())
	}
	if t.err != nil {
		parts = append(parts, "error: "+t.err.Error())
	}
	return strings.Join(parts, "; ")
}

// figure is a quantity that the device computed, beside its right value. Of many samples it keeps the worst.
type figure struct {
	name                 string
	got, want, tolerance float64
	samples              int
}

// figure begins a figure whose samples may be off by an absolute tolerance. Without a sample it is wrong.
func (t *trial) figure(name string, tolerance float64) *figure {
	f := &figure{name: name, tolerance: tolerance}
	t.figures = append(t.figures, f)
	return f
}

// compare adds a sample. Of two with equal errors it keeps the larger, which says more than a zero would.
func (f *figure) compare(got, want float64) {
	miss, worst := distance(got, want), distance(f.got, f.want)
	if miss > worst || miss == worst && math.Abs(want) > math.Abs(f.want) {
		f.got, f.want = got, want
	}
	f.samples++
}

// distance counts NaN as infinitely far from everything.
func distance(a, b float64) float64 {
	if math.IsNaN(a - b) {
		return math.Inf(1)
	}
	return math.Abs(a - b)
}

func (f *figure) isWrong() bool { return f.samples == 0 || distance(f.got, f.want) > f.tolerance }

func (f *figure) String() string {
	if f.samples == 0 {
		return f.name + " has NO SAMPLES"
	}
	notes := fmt.Sprintf("want %.6g ± %g", f.want, f.tolerance)
	if f.samples > 1 {
		notes += fmt.Sprintf(", worst of %d", f.samples)
	}
	if f.isWrong() {
		notes += ", WRONG"
	}
	return fmt.Sprintf("%s %.6g (%s)", f.name, f.got, notes)
}
