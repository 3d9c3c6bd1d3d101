package hdr

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	maxSide        = 16384
	maxPixels      = 1 << 26
	maxHeaderLines = 1000
)

func init() { image.RegisterFormat("hdr", "#?", Decode, DecodeConfig) }

type header struct {
	width, height         int
	bottomUp, rightToLeft bool
	exposure              float64
}

var errNoReader = errors.New("the reader is nil; give a file or a buffer")

// DecodeConfig reads a Radiance file's size.
func DecodeConfig(r io.Reader) (image.Config, error) {
	if r == nil {
		return image.Config{}, errNoReader
	}
	h, err := readHeader(bufio.NewReader(r))
	return image.Config{ColorModel: color.RGBA64Model, Width: h.width, Height: h.height}, err
}

// Decode reads a Radiance RGBE file, flat or run-length encoded, as an [*Image].
func Decode(r io.Reader) (image.Image, error) {
	if r == nil {
		return nil, errNoReader
	}
	in := bufio.NewReader(r)
	h, err := readHeader(in)
	if err != nil {
		return nil, err
	}
	// The image grows as rows arrive, so that a header alone cannot claim much memory.
	m := &Image{Width: h.width, Height: h.height}
	row := make([][4]byte, h.width)
	for y := range h.height {
		if err := readRow(in, row); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, fmt.Errorf("it ends in row %d of %d", y, h.height)
		} else if err != nil {
			return nil, fmt.Errorf("row %d: %w", y, err)
		}
		// A bottom-up image is reversed as a whole at the end, which also reverses each row.
		if h.rightToLeft != h.bottomUp {
			slices.Reverse(row)
		}
		for _, rgbe := range row {
			m.Pix = append(m.Pix, decodeRGBE(rgbe, h.exposure))
		}
	}
	if h.bottomUp {
		slices.Reverse(m.Pix)
	}
	return m, nil
}

// decodeRGBE converts a pixel: three mantissas of 8 bits, and a shared exponent with a bias of 128. An exponent of 0
// is black.
func decodeRGBE(rgbe [4]byte, exposure float64) (rgb [3]float32) {
	const bias, mantissaBits = 128, 8
	if rgbe[3] != 0 {
		scale := math.Ldexp(1/exposure, int(rgbe[3])-bias-mantissaBits)
		for c := range rgb {
			rgb[c] = float32(min(float64(rgbe[c])*scale, math.MaxFloat32))
		}
	}
	return rgb
}

func readHeader(in *bufio.Reader) (header, error) {
	h := header{exposure: 1}
	for range maxHeaderLines {
		raw, err := in.ReadSlice('\n')
		if err != nil {
			return h, errors.New("its header is cut short, or has an overlong line")
		}
		line := strings.TrimSpace(string(raw))
		key, value, _ := strings.Cut(line, "=")
		switch {
		case key == "FORMAT" && strings.TrimSpace(value) != "32-bit_rle_rgbe":
			return h, fmt.Errorf("its format is %q; save it as RGBE", value)
		case key == "EXPOSURE":
			if factor, err := strconv.ParseFloat(strings.TrimSpace(value), 64); err == nil && h.exposure*factor > 1e-30 {
				h.exposure *= factor
			}
		case strings.HasPrefix(line, "-") || strings.HasPrefix(line, "+"):
			return h, h.readSize(line)
		}
	}
	return h, errors.New("its header gives no size")
}

func (h *header) readSize(line string) error {
	var down, across rune
	if _, err := fmt.Sscanf(line, "%cY %d %cX %d", &down, &h.height, &across, &h.width); err != nil {
		return fmt.Errorf("its size is %q; save it row by row, as -Y height +X width", line)
	}
	if min(h.width, h.height) < 1 || max(h.width, h.height) > maxSide || h.width*h.height > maxPixels {
		return fmt.Errorf("it is %d×%d; the limit is %d a side and %d pixels", h.width, h.height, maxSide, maxPixels)
	}
	h.bottomUp, h.rightToLeft = down == '+', across == '-'
	return nil
}

// readRow reads a scanline. One that starts with 2, 2 and its length has each channel run-length encoded apart.
func readRow(in *bufio.Reader, row [][4]byte) error {
	start, err := in.Peek(4)
	if err != nil {
		return err
	}
	if len(row) < 8 || start[0] != 2 || start[1] != 2 || start[2] >= 128 {
		return readFlatRow(in, row)
	}
	length := int(start[2])<<8 | int(start[3])
	if length != len(row) {
		return fmt.Errorf("it has %d pixels, not %d", length, len(row))
	}
	in.Discard(4) // cannot fail after Peek
	for channel := range 4 {
		for rest := row; len(rest) > 0; {
			rest, err = readRun(in, rest, channel)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

var errOverrun = errors.New("a run is empty or goes past its end")

// readRun fills one channel of the first pixels, and returns the others. A code over 128 repeats one
// byte, and any other counts the bytes that follow.
func readRun(in *bufio.Reader, pixels [][4]byte, channel int) ([][4]byte, error) {
	code, err := in.ReadByte()
	count, repeats := int(code), code > 128
	if repeats {
		count -= 128
	}
	if err == nil && (count == 0 || count > len(pixels)) {
		return nil, errOverrun
	}
	var value byte
	for i := 0; i < count && err == nil; i++ {
		if i == 0 || !repeats {
			value, err = in.ReadByte()
		}
		pixels[i][channel] = value
	}
	return pixels[count:], err
}

// readFlatRow reads whole pixels, where 1, 1, 1, n repeats the last, and a second such multiplies by 256.
func readFlatRow(in *bufio.Reader, row [][4]byte) error {
	for x, shift := 0, 0; x < len(row); {
		if _, err := io.ReadFull(in, row[x][:]); err != nil {
			return err
		}
		if [3]byte(row[x][:3]) != [3]byte{1, 1, 1} {
			x++
			shift = 0
			continue
		}
		count := int(row[x][3]) << shift
		if x == 0 || shift > 8 || count > len(row)-x {
			return errOverrun
		}
		shift += 8
		for range count {
			row[x] = row[x-1]
			x++
		}
	}
	return nil
}
