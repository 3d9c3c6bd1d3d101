package imagefile

import (
	"os"
	"path/filepath"
	"testing"
)

// The samples are one flat colour, written by ImageMagick.
func TestFormatsKeepTheirColour(t *testing.T) {
	for _, name := range []string{"lossy.webp", "lossless.webp", "progressive.jpg", "interlaced16.png", "palette.png"} {
		data, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		m, err := Decode(data)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		r, g, b, _ := m.At(8, 8).RGBA()
		got := [3]int{int(r >> 8), int(g >> 8), int(b >> 8)}
		for i, want := range [3]int{200, 40, 10} {
			if got[i] < want-2 || got[i] > want+2 {
				t.Errorf("%s: got %v", name, got)
			}
		}
		if _, err := Decode(data[:len(data)/2]); err == nil {
			t.Errorf("half of %s was accepted", name)
		}
	}
}
