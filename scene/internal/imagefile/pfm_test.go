package imagefile

import (
	"reflect"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene/hdr"
)

// pfmColumn is two pixels tall and big-endian. Its bottom one is 1, 2 and -0.5, and its top one black.
const pfmColumn = "PF\n1 2\n1.0\n" + "\x3f\x80\x00\x00\x40\x00\x00\x00\xbf\x00\x00\x00" + "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"

func TestPFMRunsFromTheBottomUp(t *testing.T) {
	got, err := Decode([]byte(pfmColumn))
	if want := (&hdr.Image{Width: 1, Height: 2, Pix: [][3]float32{{}, {1, 2, -0.5}}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	for source, want := range map[string]string{
		pfmColumn[:len(pfmColumn)-1]: "ends in row 1 of 2",
		"PF\n1 x\n":                  "its header",
		"PF\n99999 1\n-1\n":          "limit",
		"PF\n-1 -1\n-1\n":            "-1×-1",
		strings.Replace(pfmColumn, "\x3f\x80", "\x7f\x80", 1): "holds +Inf",
	} {
		if _, err := Decode([]byte(source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, not %q", source, err, want)
		}
	}
}

func FuzzPFM(f *testing.F) {
	f.Add(pfmColumn[len("PF\n"):])
	f.Fuzz(func(t *testing.T, rest string) {
		m, err := Decode([]byte("PF\n" + rest))
		if err != nil {
			return
		}
		data, _, err := Encode(m)
		if again, _ := Decode(data); err != nil || !reflect.DeepEqual(again, m) {
			t.Errorf("it does not survive being written: %v", err)
		}
	})
}
