// Package exrtest reads an EXR file through OpenEXR's own tools, for tests.
package exrtest

import (
	"encoding/binary"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

// Image is what OpenEXR finds in a file.
type Image struct {
	Width, Height int
	// Type is OpenEXR's name for how the channels are stored, such as "16-bit floating-point".
	Type string
	// Channels has each one's values, in rows from the top.
	Channels map[string][]float64
}

var (
	window  = regexp.MustCompile(`dataWindow \(type box2i\): \(0 0\) - \((\d+) (\d+)\)`)
	channel = regexp.MustCompile(`(\w+), ([^,]+), sampling 1 1`)
)

// Read has the tools decompress a file into a single tile, whose values end the new file.
func Read(t *testing.T, path string) Image {
	t.Helper()
	run := func(program string, args ...string) string {
		output, err := exec.Command(program, args...).CombinedOutput()
		if err != nil {
			t.Fatalf("%s %q: %v: %s", program, args, err, output)
		}
		return string(output)
	}
	header := run("exrheader", path)
	corner, channels := window.FindStringSubmatch(header), channel.FindAllStringSubmatch(header, -1)
	if corner == nil || channels == nil {
		t.Fatalf("the header is %s", header)
	}
	right, _ := strconv.Atoi(corner[1])
	bottom, _ := strconv.Atoi(corner[2])
	m := Image{right + 1, bottom + 1, channels[0][2], map[string][]float64{}}

	tiled := filepath.Join(t.TempDir(), "tiled.exr")
	run("exrmaketiled", "-z", "none", "-t", strconv.Itoa(m.Width), strconv.Itoa(m.Height), path, tiled)
	data, err := os.ReadFile(tiled)
	if err != nil {
		t.Fatal(err)
	}
	size, decode := decoder(m.Type)
	data = data[len(data)-m.Width*m.Height*len(channels)*size:]
	for range m.Height {
		for _, c := range channels {
			for range m.Width {
				m.Channels[c[1]] = append(m.Channels[c[1]], decode(data))
				data = data[size:]
			}
		}
	}
	return m
}

func decoder(typeName string) (size int, decode func([]byte) float64) {
	le := binary.LittleEndian
	switch typeName {
	case "16-bit floating-point":
		return 2, func(data []byte) float64 { return finiteHalf(le.Uint16(data)) }
	case "32-bit floating-point":
		return 4, func(data []byte) float64 { return float64(math.Float32frombits(le.Uint32(data))) }
	}
	return 4, func(data []byte) float64 { return float64(le.Uint32(data)) }
}

func finiteHalf(bits uint16) float64 {
	sign := 1 - 2*float64(bits>>15)
	exponent, mantissa := int(bits>>10&31), float64(bits&1023)
	if exponent == 0 {
		return sign * math.Ldexp(mantissa, -24)
	}
	return sign * math.Ldexp(1024+mantissa, exponent-25)
}
