package npy

import (
	"bytes"
	"io"
	"os"
	"slices"
	"testing"
)

// numpy.save wrote the files in testdata. Each holds the bytes 0 to 23.
func TestAgreesWithNumPy(t *testing.T) {
	data := make([]byte, 24)
	for i := range data {
		data[i] = byte(i)
	}
	for dtype, shape := range map[string][]int{"uint8": {2, 3, 4}, "uint32": {6}, "float32": {3, 2}} {
		want, err := os.ReadFile("testdata/" + dtype + ".npy")
		if err != nil {
			t.Fatal(err)
		}
		var got bytes.Buffer
		if err := Write(&got, dtype, shape, data); err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("wrote %q, %v; want %q", &got, err, want)
		}
		gotType, gotShape, gotData, err := Read(bytes.NewReader(want))
		if err != nil || gotType != dtype || !slices.Equal(gotShape, shape) || !bytes.Equal(gotData, data) {
			t.Errorf("read %s %v %v, %v", gotType, gotShape, gotData, err)
		}
		for n := range len(want) {
			if _, _, _, err := Read(bytes.NewReader(want[:n])); err == nil {
				t.Errorf("read %s cut to %d bytes", dtype, n)
			}
		}
	}
}

func TestRefusesImpossibleArrays(t *testing.T) {
	if Write(io.Discard, "float64", []int{0}, nil) == nil {
		t.Error("wrote an unknown type")
	}
	for _, shape := range [][]int{{1}, {-1, 0}, {1 << 32, 1 << 32}, make([]int, 33)} {
		if Write(io.Discard, "uint8", shape, nil) == nil {
			t.Errorf("wrote no data as the shape %v", shape)
		}
	}
}
