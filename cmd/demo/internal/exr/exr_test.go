package exr

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/tarn3d/tarn/cmd/demo/internal/exr/exrtest"
)

func roundTrip[T float32 | uint32](t *testing.T, width, height int, names, wantType string, value func(i int) T) (fileSize int) {
	t.Helper()
	values := make([]T, width*height*len(names))
	for i := range values {
		values[i] = value(i)
	}
	var file bytes.Buffer
	path := filepath.Join(t.TempDir(), "a.exr")
	if err := Write(&file, width, height, values); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, file.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	got := exrtest.Read(t, path)
	if got.Width != width || got.Height != height || got.Type != wantType || len(got.Channels) != len(names) {
		t.Fatalf("it is %d×%d, with %d channels of %s", got.Width, got.Height, len(got.Channels), got.Type)
	}
	for i, want := range values {
		name := names[i%len(names):][:1]
		if got := got.Channels[name][i/len(names)]; got != float64(want) && !(math.IsNaN(got) && math.IsNaN(float64(want))) {
			t.Fatalf("%s of pixel %d is %g, want %v", name, i/len(names), got, want)
		}
	}
	return file.Len()
}

func TestOpenEXRReadsTheSameValues(t *testing.T) {
	const half, float, integer = "16-bit floating-point", "32-bit floating-point", "32-bit unsigned integer"
	random := rand.New(rand.NewPCG(1, 2))
	roundTrip(t, 37, 35, "RGBA", half, func(int) float32 {
		return float32(math.Ldexp(float64(random.IntN(4095)-2047), random.IntN(30)-24))
	})
	roundTrip(t, 5, 16, "RG", integer, func(int) uint32 { return random.Uint32() }) // which cannot be compressed
	if size := roundTrip(t, 100, 33, "RGB", float, func(i int) float32 { return float32(i/30) / 10 }); size > 100*33*3 {
		t.Errorf("smooth floats take %d bytes", size)
	}
	for _, notHalf := range []float64{2049, 65536, 0x1p-25, 0x1.8p-24, math.Inf(-1), math.NaN()} {
		roundTrip(t, 1, 1, "Y", float, func(int) float32 { return float32(notHalf) })
	}
}

func TestValuesMustFillThePicture(t *testing.T) {
	for _, count := range []int{0, 5, 20} {
		if Write(io.Discard, 2, 2, make([]float32, count)) == nil {
			t.Errorf("%d values were accepted", count)
		}
	}
}
