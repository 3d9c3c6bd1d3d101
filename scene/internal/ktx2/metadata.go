package ktx2

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
)

// metadata is what the key/value data say about how to show the image.
type metadata struct {
	swizzle swizzle
	// These say that texels are stored from the right, and from the bottom.
	runsLeft, runsUp bool
}

func parseMetadata(file []byte, where span[uint32]) (m metadata, err error) {
	m.swizzle = unswizzled
	data, err := where.in(file, "the key/value data")
	if err != nil {
		return m, err
	}
	// An entry is its length, a key, a NUL, a value, and padding to a multiple of four bytes.
	for len(data) >= 4 {
		entry, err := span[uint32]{4, binary.LittleEndian.Uint32(data)}.in(data, "an entry of the key/value data")
		if err != nil {
			return m, err
		}
		data = data[min(4+(len(entry)+3)&^3, len(data)):]
		key, value, _ := strings.Cut(string(entry), "\x00")
		value = strings.TrimRight(value, "\x00")
		if err := m.set(key, value); err != nil {
			return m, fmt.Errorf("%s is %.16q, %w", key, value, err)
		}
	}
	return m, nil
}

func (m *metadata) set(key, value string) error {
	switch key {
	case "KTXswizzle":
		if len(value) != 4 || strings.Trim(value, swizzleLetters) != "" {
			return errors.New("not four of r, g, b, a, 0 and 1")
		}
		m.swizzle = swizzle(value)
	case "KTXorientation":
		if strings.Trim(value, "rldiuo") != "" {
			return errors.New("not directions such as rd")
		}
		m.runsLeft = strings.Contains(value, "l")
		m.runsUp = strings.Contains(value, "u")
	}
	return nil
}

// swizzle says where red, green, blue and alpha come from, as KTXswizzle does.
type swizzle string

const (
	swizzleLetters         = "rgba01"
	unswizzled     swizzle = "rgba"
)

func (s swizzle) apply(img *image.NRGBA) {
	if s == unswizzled {
		return
	}
	var from [4]int
	for c, letter := range s {
		from[c] = strings.IndexRune(swizzleLetters, letter)
	}
	for texel := range slices.Chunk(img.Pix, 4) {
		sources := [len(swizzleLetters)]uint8{texel[0], texel[1], texel[2], texel[3], 0, 255}
		for c := range from {
			texel[c] = sources[from[c]]
		}
	}
}

// orient mirrors a stored image so that it runs right and down.
func (m *metadata) orient(img *image.NRGBA) {
	width, height := img.Rect.Dx(), img.Rect.Dy()
	swap := func(x0, y0, x1, y1 int) {
		first := img.NRGBAAt(x0, y0)
		img.SetNRGBA(x0, y0, img.NRGBAAt(x1, y1))
		img.SetNRGBA(x1, y1, first)
	}
	if m.runsLeft {
		for y := range height {
			for x := range width / 2 {
				swap(x, y, width-1-x, y)
			}
		}
	}
	if m.runsUp {
		for y := range height / 2 {
			for x := range width {
				swap(x, y, x, height-1-y)
			}
		}
	}
}
