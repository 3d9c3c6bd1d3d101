package etc1s

import (
	"encoding/binary"
	"image"
	"os"
	"slices"
	"strings"
	"testing"
)

// Package ktx2 compares whole images with those of Basis Universal's transcoder.

// stream packs ones and zeros in the order in which they are read.
func stream(bits string) *bitReader {
	bits = strings.ReplaceAll(bits, " ", "")
	data := make([]byte, (len(bits)+7)/8)
	for i, bit := range []byte(bits) {
		data[i/8] |= (bit - '0') << (i % 8)
	}
	return &bitReader{data: data}
}

// The lengths and the codes are the example in RFC 1951, section 3.2.2.
func TestCodesAreDeflates(t *testing.T) {
	r := stream("010 011 100 101 110 00 1110 1111")
	code := r.newHuffman([]uint8{3, 3, 3, 3, 3, 2, 4, 4})
	for want := range 8 {
		if got := r.readSymbol(&code); got != want || r.err != nil {
			t.Fatalf("symbol %d was read as %d: %v", want, got, r.err)
		}
	}
}

func TestBadCodesAreNamed(t *testing.T) {
	for want, lengths := range map[string][]uint8{
		"more codes than its lengths allow": {1, 1, 2},
		"not in its Huffman table":          {1},
		"end too soon":                      append([]uint8{1, 2, 3, 4, 5, 6, 7, 8}, 9, 9),
	} {
		r := stream("11111111")
		code := r.newHuffman(lengths)
		r.readSymbol(&code)
		if r.err == nil || !strings.Contains(r.err.Error(), want) {
			t.Errorf("got %v, want %q", r.err, want)
		}
	}
}

func TestRawSelectors(t *testing.T) {
	c := Codebook{selectors: make([]selector, 2)}
	r := stream("001" + strings.Repeat("10000000 01000000 11000000 00000001", 2))
	c.readSelectors(r)
	if want := (selector{1, 2, 3, 128}); r.err != nil || !slices.Equal(c.selectors, []selector{want, want}) {
		t.Errorf("got %v: %v", c.selectors, r.err)
	}
}

func FuzzDecode(f *testing.F) {
	file, err := os.ReadFile("../ktx2/testdata/etc1s-grey-linear.ktx2")
	if err != nil {
		f.Fatal(err)
	}
	// The file has one level, of one slice.
	le := binary.LittleEndian
	global := file[le.Uint64(file[64:]):]
	endpoints := global[40:]
	selectors := endpoints[le.Uint32(global[4:]):]
	tables := selectors[le.Uint32(global[8:]):]
	f.Add(le.Uint16(global), le.Uint16(global[2:]), endpoints, selectors, tables, file[le.Uint64(file[80:]):], uint8(18), uint8(37))

	f.Fuzz(func(t *testing.T, endpointCount, selectorCount uint16, endpoints, selectors, tables, slice []byte, width, height uint8) {
		c, err := NewCodebook(Sections{endpointCount, selectorCount, endpoints, selectors, tables})
		img := image.NewNRGBA(image.Rect(0, 0, int(width), int(height)))
		if err != nil || c.DecodeColor(img, slice) != nil {
			return
		}
		if err := c.DecodeAlpha(img, slice); err != nil {
			t.Fatal(err)
		}
		for texel := range slices.Chunk(img.Pix, 4) {
			if texel[3] != texel[1] {
				t.Fatalf("as alpha the slice gives %d, and as green %d", texel[3], texel[1])
			}
		}
	})
}
