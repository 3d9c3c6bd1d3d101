package ktx2

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/tarn3d/tarn/internal/srgb"
)

// descriptor is what matters here of the data format descriptor, which the Khronos Data Format Specification defines.
type descriptor struct {
	model, transfer uint8
	isPremultiplied bool
	// channels has the channel of each sample. What the numbers mean depends on the model.
	channels []uint8
}

// The colour models.
const (
	modelETC1S    = 163
	modelUASTC    = 166
	modelUASTCHDR = 167
)

// The transfer functions. 0 is unspecified.
const (
	transferLinear = 1
	transferSRGB   = 2
)

// The channels that hold green somewhere other than in green.
const (
	channelETC1SGGG  = 4 // the second slice
	channelUASTCRRRG = 5 // alpha
)

const channelUASTCRG = 6

func parseDescriptor(file []byte, where span[uint32]) (d descriptor, err error) {
	// These are offsets from the descriptor's start, which is its total size and then its basic block.
	const (
		blockAt, blockSizeAt         = 4, 10
		modelAt, transferAt, flagsAt = 12, 14, 15
		samplesAt                    = 28
		sampleBytes, channelInSample = 16, 3
	)
	data, err := where.in(file, "the data format descriptor")
	if err != nil {
		return d, err
	}
	if len(data) < samplesAt+sampleBytes {
		return d, errors.New("the data format descriptor is too short to describe a channel")
	}
	end := blockAt + int(data[blockSizeAt]) + int(data[blockSizeAt+1])<<8
	if end < samplesAt+sampleBytes || end > len(data) {
		return d, errors.New("the data format descriptor's block has the wrong size")
	}
	d = descriptor{model: data[modelAt], transfer: data[transferAt], isPremultiplied: data[flagsAt]&1 != 0}
	if d.transfer > transferSRGB {
		return d, fmt.Errorf("the data format descriptor names transfer function %d; only linear and sRGB can be read", d.transfer)
	}
	for at := samplesAt; at+sampleBytes <= end; at += sampleBytes {
		d.channels = append(d.channels, data[at+channelInSample]&0xf)
	}
	return d, nil
}

// unpremultiply divides colours by alpha, in linear light.
func unpremultiply(img *image.NRGBA, isLinear bool) {
	var straight [256][256]uint8 // by alpha and stored value
	for alpha := 1; alpha < 256; alpha++ {
		for stored := range 256 {
			value := float64(stored) / float64(alpha)
			if !isLinear {
				value = srgb.Encode(srgb.Decode(float64(stored)/255) * 255 / float64(alpha))
			}
			straight[alpha][stored] = uint8(math.Round(255 * min(value, 1)))
		}
	}
	for texel := range slices.Chunk(img.Pix, 4) {
		for c := range 3 {
			texel[c] = straight[texel[3]][texel[c]]
		}
	}
}
