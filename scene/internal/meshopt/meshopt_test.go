package meshopt

import (
	"crypto/sha256"
	"encoding/hex"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

// sample is a buffer view, and the hash of what meshoptimizer's own decoder makes of it.
type sample struct {
	Name, SHA256 string
	Format
	Data []byte
}

func checkSamples(t *testing.T, samples []sample) {
	for _, s := range samples {
		elements, err := Decode(s.Data, s.Format, s.Count*s.Stride)
		if hash := sha256.Sum256(elements); err != nil || hex.EncodeToString(hash[:]) != s.SHA256 {
			t.Errorf("%s differs from what meshoptimizer gives; error: %v", s.Name, err)
		}
	}
}

func TestGivesWhatMeshoptimizerGives(t *testing.T) { checkSamples(t, reference.Stored[sample](t)) }

func TestDataOfTheWrongLength(t *testing.T) {
	for _, s := range reference.Stored[sample](t) {
		for length := len(s.Data) - 1; length >= 0; length -= 1 + length/50 {
			if _, err := Decode(s.Data[:length], s.Format, math.MaxInt32); err == nil {
				t.Errorf("%s: %d bytes of %d were accepted", s.Name, length, len(s.Data))
			}
		}
		if _, err := Decode(append(slices.Clone(s.Data), 0), s.Format, math.MaxInt32); err == nil {
			t.Errorf("%s: a byte too many was accepted", s.Name)
		}
	}
}

func TestRefusals(t *testing.T) {
	table := strings.Repeat("\x00", 16)
	for _, c := range []struct {
		data   string
		format Format
		want   string
	}{
		{"", Format{"STRIPS", "", 3, 2}, `mode "STRIPS"`},
		{"", Format{"ATTRIBUTES", "", 3, 6}, "byteStride of 6"},
		{"", Format{"INDICES", "", 3, 0}, "byteStride of 0"},
		{"", Format{"INDICES", "COLOR", 3, 4}, `no filter "COLOR"`},
		{"", Format{"ATTRIBUTES", "SHARPEN", 3, 4}, `no filter "SHARPEN"`},
		{"", Format{"ATTRIBUTES", "QUATERNION", 3, 4}, "byteStride of 4"},
		{"", Format{"TRIANGLES", "", 4, 2}, "multiple of 3"},
		{"", Format{"ATTRIBUTES", "", 1 << 30, 256}, "more than the 1000 bytes"},
		{"\xa2", Format{"ATTRIBUTES", "", 1, 4}, "unknown version"},
		{"\xa1" + table + table + "\x03", Format{"ATTRIBUTES", "", 1, 4}, "channel mode 0x03"},
		{"\xe1\x00" + table, Format{"TRIANGLES", "", 3, 2}, "before the first"},
		{"\xd1\x80\x80\x80\x80\x80\x00\x00\x00\x00\x00", Format{"INDICES", "", 1, 2}, "five bytes"},
	} {
		if _, err := Decode([]byte(c.data), c.format, 1000); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: %v, want %q", c.format, err, c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range reference.Stored[sample](f) {
		f.Add(s.Data, s.Mode, s.Filter, s.Count, s.Stride)
	}
	f.Fuzz(func(t *testing.T, data []byte, mode, filter string, count, stride int) {
		elements, err := Decode(data, Format{mode, filter, count, stride}, 1<<20)
		if err == nil && len(elements) != count*stride {
			t.Errorf("%d bytes for %d elements of %d", len(elements), count, stride)
		}
	})
}
