package ktx2

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"

	"github.com/tarn3d/tarn/scene/internal/etc1s"
	"github.com/tarn3d/tarn/scene/internal/uastc"
)

// decodeTexels returns level 0 as its codec gives it, and the swizzle that puts its channels in their places.
func (f *File) decodeTexels() (*image.NRGBA, swizzle, error) {
	format := f.header.VkFormat
	plain, isPlain := plainFormats[format]
	switch {
	case isPlain:
		img, err := f.decodePlain(plain.bytes)
		return img, plain.channels, err
	case format == undefinedFormat && f.model == modelUASTC:
		img, err := f.decodeUASTC()
		return img, f.uastcChannels(), err
	case format == undefinedFormat && f.model == modelETC1S:
		img, err := f.decodeETC1S()
		return img, f.etc1sChannels(), err
	}
	return nil, "", fmt.Errorf("its format is %s; only ETC1S, UASTC and plain 8-bit formats can be read", f.formatName())
}

// undefinedFormat is the VkFormat of texels that only the descriptor's colour model identifies.
const undefinedFormat = 0

// plainFormats are the 8-bit VkFormats, each as UNORM and as SRGB. A channel that one lacks reads as it does in Vulkan.
var plainFormats = map[uint32]struct {
	bytes    int
	channels swizzle
}{
	9: {1, "r001"}, 15: {1, "r001"}, // R8
	16: {2, "rg01"}, 22: {2, "rg01"}, // R8G8
	23: {3, "rgb1"}, 29: {3, "rgb1"}, // R8G8B8
	30: {3, "bgr1"}, 36: {3, "bgr1"}, // B8G8R8
	37: {4, "rgba"}, 43: {4, "rgba"}, // R8G8B8A8
	44: {4, "bgra"}, 50: {4, "bgra"}, // B8G8R8A8
	51: {4, "rgba"}, 57: {4, "rgba"}, // A8B8G8R8_PACK32
}

func (f *File) formatName() string {
	format := f.header.VkFormat
	family := "VkFormat"
	switch {
	case f.model == modelUASTCHDR:
		return "UASTC HDR"
	case format == undefinedFormat:
		return fmt.Sprint("colour model ", f.model)
	case format >= 70 && format <= 121:
		family = "over 8 bits a channel, VkFormat"
	case format >= 131 && format <= 146:
		family = "BCn, VkFormat"
	case format >= 147 && format <= 156:
		family = "ETC2 or EAC, VkFormat"
	case format >= 157 && format <= 184:
		family = "ASTC, VkFormat"
	}
	return fmt.Sprint(family, " ", format)
}

func (f *File) newImage() *image.NRGBA {
	return image.NewNRGBA(image.Rectangle{Max: f.header.size()})
}

// decodePlain puts each texel's bytes in its first channels.
func (f *File) decodePlain(texelBytes int) (*image.NRGBA, error) {
	size := f.header.size()
	data, err := f.inflate(size.X * size.Y * texelBytes)
	if err != nil {
		return nil, err
	}
	img := f.newImage()
	for i := range size.X * size.Y {
		copy(img.Pix[4*i:], data[i*texelBytes:][:texelBytes])
	}
	return img, nil
}

func (f *File) decodeUASTC() (*image.NRGBA, error) {
	size := f.header.size()
	data, err := f.inflate(uastc.Size(size.X, size.Y))
	if err != nil {
		return nil, err
	}
	img := f.newImage()
	return img, uastc.Decode(img, data)
}

func (f *File) uastcChannels() swizzle {
	switch f.channels[0] {
	case channelUASTCRRRG:
		return "ra01"
	case channelUASTCRG:
		return "rg01"
	}
	return unswizzled
}

// basisHeader starts BasisLZ's global data. A basisImage for each level follows, and then the three sections.
type basisHeader struct {
	EndpointCount, SelectorCount             uint16
	EndpointsSize, SelectorsSize, TablesSize uint32
	_                                        uint32 // the size of a section that ETC1S lacks
}

// basisImage says where an image's slices lie in its level.
type basisImage struct {
	Flags        uint32
	Color, Alpha span[uint32]
}

// readGlobalData returns BasisLZ's codebook, and the slices of level 0.
func (f *File) readGlobalData() (*etc1s.Codebook, basisImage, error) {
	var h basisHeader
	images := make([]basisImage, f.header.Levels)
	rest := bytes.NewBuffer(f.globalData)
	err := errors.Join(binary.Read(rest, binary.LittleEndian, &h), binary.Read(rest, binary.LittleEndian, images))
	if err != nil || uint64(h.EndpointsSize)+uint64(h.SelectorsSize)+uint64(h.TablesSize) > uint64(rest.Len()) {
		return nil, basisImage{}, errors.New("the BasisLZ global data is cut short")
	}
	codebook, err := etc1s.NewCodebook(etc1s.Sections{
		EndpointCount: h.EndpointCount,
		SelectorCount: h.SelectorCount,
		Endpoints:     rest.Next(int(h.EndpointsSize)),
		Selectors:     rest.Next(int(h.SelectorsSize)),
		Tables:        rest.Next(int(h.TablesSize)),
	})
	return codebook, images[0], err
}

func (f *File) decodeETC1S() (*image.NRGBA, error) {
	if f.header.Supercompression != schemeBasisLZ {
		return nil, fmt.Errorf("its ETC1S has supercompression scheme %d, not BasisLZ", f.header.Supercompression)
	}
	codebook, slices, err := f.readGlobalData()
	if err != nil {
		return nil, err
	}
	const isPFrame = 2
	if slices.Flags&isPFrame != 0 {
		return nil, errors.New("level 0 is a frame of video that needs the frame before it")
	}
	color, err := slices.Color.in(f.texels, "the colour slice")
	if err != nil {
		return nil, err
	}
	alpha, err := slices.Alpha.in(f.texels, "the alpha slice")
	if err != nil {
		return nil, err
	}
	img := f.newImage()
	if err := codebook.DecodeColor(img, color); err != nil {
		return nil, fmt.Errorf("the colour slice: %w", err)
	}
	if len(f.channels) > 1 {
		if err := codebook.DecodeAlpha(img, alpha); err != nil {
			return nil, fmt.Errorf("the alpha slice: %w", err)
		}
	}
	return img, nil
}

func (f *File) etc1sChannels() swizzle {
	if len(f.channels) > 1 && f.channels[1] == channelETC1SGGG {
		return "ra01"
	}
	return unswizzled
}
