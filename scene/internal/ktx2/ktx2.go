// Package ktx2 reads the image in a KTX 2.0 file: ETC1S, UASTC or plain 8-bit texels, under any of the specification's
// supercompression schemes. It decodes only the largest mip level.
package ktx2

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/tarn3d/tarn/scene/internal/limit"
)

// Identifier is how every KTX2 file starts.
const Identifier = "\xabKTX 20\xbb\r\n\x1a\n"

// header is the start of a file, with the index of its sections.
type header struct {
	Identifier            [len(Identifier)]byte
	VkFormat, TypeSize    uint32
	Width, Height, Depth  uint32
	Layers, Faces, Levels uint32
	Supercompression      uint32
	Descriptor, KeyValues span[uint32]
	GlobalData            span[uint64]
}

// level is an entry of the level index, which follows the header. Level 0 is the largest.
type level struct {
	Data             span[uint64]
	UncompressedSize uint64
}

// span is a range of bytes.
type span[T uint32 | uint64] struct{ Offset, Length T }

// in returns the span's part of data. The name is for the error.
func (s span[T]) in(data []byte, name string) ([]byte, error) {
	offset, length, size := uint64(s.Offset), uint64(s.Length), uint64(len(data))
	if offset > size || length > size-offset {
		return nil, fmt.Errorf("%s is cut short: it has %d bytes at offset %d of %d", name, length, offset, size)
	}
	return data[offset:][:length], nil
}

func readHeader(r io.Reader) (h header, err error) {
	err = binary.Read(r, binary.LittleEndian, &h)
	h.Height = max(h.Height, 1) // a 1D texture has none
	h.Levels = max(h.Levels, 1) // 0 asks the reader to make the others
	const only2D = "; only a single 2D image can be read"
	switch {
	case err != nil:
		return h, errors.New("the header is cut short")
	case string(h.Identifier[:]) != Identifier:
		return h, errors.New("the header lacks KTX2's identifier")
	case h.Faces == 6:
		return h, errors.New("it is a cube map" + only2D)
	case h.Faces != 1:
		return h, fmt.Errorf("the header claims %d faces", h.Faces)
	case h.Layers > 1:
		return h, fmt.Errorf("it is an array or a video of %d layers"+only2D, h.Layers)
	case h.Depth > 1:
		return h, errors.New("it is a 3D texture" + only2D)
	case h.Levels > 32:
		return h, fmt.Errorf("the header claims %d mip levels", h.Levels)
	}
	return h, limit.Image(h.size())
}

func (h *header) size() image.Point { return image.Pt(int(h.Width), int(h.Height)) }

// Measure returns the size that a file's header claims, or an error if that is past the limits or is no 2D image's.
func Measure(r io.Reader) (image.Point, error) {
	h, err := readHeader(r)
	if err != nil {
		return image.Point{}, err
	}
	return h.size(), nil
}

// File is a KTX2 file whose sections have been found. It refers to the bytes that it was parsed from.
type File struct {
	header header
	descriptor
	metadata
	// texels are level 0 as it is stored.
	texels           []byte
	uncompressedSize uint64
	globalData       []byte
}

// Parse checks a file's structure, and decodes no texels.
func Parse(data []byte) (f *File, err error) {
	r := bytes.NewReader(data)
	f = new(File)
	f.header, err = readHeader(r)
	if err != nil {
		return nil, err
	}
	levels := make([]level, f.header.Levels)
	if binary.Read(r, binary.LittleEndian, levels) != nil {
		return nil, errors.New("the level index is cut short")
	}
	f.descriptor, err = parseDescriptor(data, f.header.Descriptor)
	if err != nil {
		return nil, err
	}
	f.metadata, err = parseMetadata(data, f.header.KeyValues)
	if err != nil {
		return nil, err
	}
	f.globalData, err = f.header.GlobalData.in(data, "the supercompression global data")
	if err != nil {
		return nil, err
	}
	f.uncompressedSize = levels[0].UncompressedSize
	f.texels, err = levels[0].Data.in(data, "level 0")
	if err != nil {
		return nil, err
	}
	return f, nil
}

// IsLinear reports that the file says its values are linear, and not sRGB.
func (f *File) IsLinear() bool { return f.transfer == transferLinear }

// Decode returns the image with its top left texel first, its channels in their places, and straight alpha.
func (f *File) Decode() (*image.NRGBA, error) {
	img, channels, err := f.decodeTexels()
	if err != nil {
		return nil, err
	}
	channels.apply(img)
	f.swizzle.apply(img)
	if f.isPremultiplied {
		unpremultiply(img, f.IsLinear())
	}
	f.orient(img)
	return img, nil
}
