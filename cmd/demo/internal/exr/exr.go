// Package exr writes OpenEXR images, as "OpenEXR File Layout" defines them: one part of scan lines, compressed with ZIP.
package exr

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
)

const (
	magic          = "\x76\x2f\x31\x01\x02\x00\x00\x00" // with the version, and no flags
	zipCompression = 3
	rowsPerChunk   = 16 // as ZIP requires
)

var le = binary.LittleEndian

// pixelType is how a channel's values are stored.
type pixelType int32

const (
	uintType pixelType = iota
	halfType
	floatType
)

// channelNames has a letter for each channel, by their count. A file lists and stores them in alphabetical order, which
// is the reverse.
var channelNames = [...]string{1: "Y", 2: "RG", 3: "RGB", 4: "RGBA"}

// picture is what is being written.
type picture[T float32 | uint32] struct {
	width, height, channels int
	values                  []T
	pixelType               pixelType
}

// Write writes rows from the top, of pixels with one to four channels: Y, RG, RGB or RGBA. Nothing is lost: floats are
// stored as halves only if every one is exactly a half.
func Write[T float32 | uint32](w io.Writer, width, height int, values []T) error {
	channels := len(values) / max(width*height, 1)
	if min(width, height, channels) < 1 || channels > 4 || len(values) != width*height*channels {
		return fmt.Errorf("%d values are not 1 to 4 channels of %d×%d pixels", len(values), width, height)
	}
	p := picture[T]{width, height, channels, values, typeOf(values)}

	var chunks [][]byte
	compressor, _ := zlib.NewWriterLevel(nil, 4) // OpenEXR's own default: higher levels gain little
	for top := 0; top < height; top += rowsPerChunk {
		data := compress(compressor, p.rows(top, min(top+rowsPerChunk, height)))
		chunks = append(chunks, append(encode(int32(top), int32(len(data))), data...))
	}
	start := p.header()
	offset := len(start) + 8*len(chunks)
	for _, chunk := range chunks {
		start = le.AppendUint64(start, uint64(offset))
		offset += len(chunk)
	}
	for _, part := range slices.Insert(chunks, 0, start) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

func typeOf[T float32 | uint32](values []T) pixelType {
	if isInteger := T(1)/2 == 0; isInteger {
		return uintType
	}
	for _, value := range values {
		if _, isExact := toHalf(float32(value)); !isExact {
			return floatType
		}
	}
	return halfType
}

// toHalf moves the exponent's bias from 127 to 15 by a multiplication, which also makes subnormals, and drops the
// mantissa's extra bits.
func toHalf(value float32) (half uint16, isExact bool) {
	const largest, extraBits = 65504, 13
	sign := uint16(math.Float32bits(value) >> 31 << 15)
	size := max(value, -value)
	bits := math.Float32bits(size*0x1p-112) >> extraBits
	restored := math.Float32frombits(bits<<extraBits) * 0x1p112
	return sign | uint16(bits), size <= largest && restored == size
}

func encode[T int32 | float32](numbers ...T) []byte {
	data, _ := binary.Append(nil, le, numbers)
	return data
}

func (p picture[T]) header() []byte {
	var channels []byte
	for _, name := range slices.Backward([]byte(channelNames[p.channels])) {
		const flags, sampling = 0, 1
		channels = append(channels, name, 0)
		channels = append(channels, encode(int32(p.pixelType), flags, sampling, sampling)...)
	}
	window := encode(0, 0, int32(p.width-1), int32(p.height-1))

	header := []byte(magic)
	attribute := func(name, typeName string, value []byte) {
		header = slices.Concat(header, []byte(name+"\x00"+typeName+"\x00"), encode(int32(len(value))), value)
	}
	const increasingY = 0
	attribute("channels", "chlist", append(channels, 0))
	attribute("compression", "compression", []byte{zipCompression})
	attribute("dataWindow", "box2i", window)
	attribute("displayWindow", "box2i", window)
	attribute("lineOrder", "lineOrder", []byte{increasingY})
	attribute("pixelAspectRatio", "float", encode[float32](1))
	attribute("screenWindowCenter", "v2f", encode[float32](0, 0))
	attribute("screenWindowWidth", "float", encode[float32](1))
	return append(header, 0)
}

// rows lays out each row as one channel after another.
func (p picture[T]) rows(top, bottom int) (data []byte) {
	for y := top; y < bottom; y++ {
		for channel := p.channels - 1; channel >= 0; channel-- {
			for x := range p.width {
				value := p.values[(y*p.width+x)*p.channels+channel]
				switch p.pixelType {
				case uintType:
					data = le.AppendUint32(data, uint32(value))
				case halfType:
					half, _ := toHalf(float32(value))
					data = le.AppendUint16(data, half)
				case floatType:
					data = le.AppendUint32(data, math.Float32bits(float32(value)))
				}
			}
		}
	}
	return data
}

// compress puts the even bytes before the odd ones, replaces each with its difference from the last, and deflates
// them. A chunk that would be no smaller is stored raw, which readers know by its size.
func compress(compressor *zlib.Writer, raw []byte) []byte {
	predicted := make([]byte, len(raw))
	for i, b := range raw {
		predicted[i%2*len(raw)/2+i/2] = b
	}
	for i := len(predicted) - 1; i > 0; i-- {
		predicted[i] += 128 - predicted[i-1]
	}
	var deflated bytes.Buffer
	compressor.Reset(&deflated)
	compressor.Write(predicted) // a buffer cannot fail
	compressor.Close()
	if deflated.Len() >= len(raw) {
		return raw
	}
	return deflated.Bytes()
}
