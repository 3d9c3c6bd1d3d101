package ktx2

import (
	"encoding/binary"
	"image"
)

// draft is a file of one level that a test writes.
type draft struct {
	header
	descriptor
	keyValues    map[string]string
	stored       []byte
	inflatedSize int // if that is not the stored size
}

func newDraft(format uint32, width, height int, stored []byte) *draft {
	h := header{VkFormat: format, TypeSize: 1, Width: uint32(width), Height: uint32(height), Faces: 1, Levels: 1}
	copy(h.Identifier[:], Identifier)
	return &draft{header: h, descriptor: descriptor{model: 1, transfer: transferSRGB, channels: []uint8{0}}, stored: stored}
}

func uastcDraft(width, height int, blocks []byte) *draft {
	const channelRGBA = 3
	d := newDraft(undefinedFormat, width, height, blocks)
	d.model, d.channels = modelUASTC, []uint8{channelRGBA}
	return d
}

func (d *draft) bytes() []byte {
	le := binary.LittleEndian
	dfd := make([]byte, 44)
	le.PutUint32(dfd, 44)
	copy(dfd[8:], []byte{2, 0, 40, 0, d.model, 1, d.transfer, 0, 3, 3, 0, 0, 16})
	if d.isPremultiplied {
		dfd[15] = 1
	}
	dfd[30], dfd[31] = 127, d.channels[0]
	var kvd []byte
	for key, value := range d.keyValues {
		entry := key + "\x00" + value + "\x00"
		kvd = append(le.AppendUint32(kvd, uint32(len(entry))), entry...)
		kvd = append(kvd, make([]byte, -len(kvd)&3)...)
	}
	const start = 80 + 24
	h := d.header
	h.Descriptor = span[uint32]{start, 44}
	h.KeyValues = span[uint32]{start + 44, uint32(len(kvd))}
	size := uint64(len(d.stored))
	first := level{span[uint64]{uint64(start + 44 + len(kvd)), size}, size}
	if d.inflatedSize != 0 {
		first.UncompressedSize = uint64(d.inflatedSize)
	}
	file, _ := binary.Append(nil, le, h)
	file, _ = binary.Append(file, le, first)
	return append(append(append(file, dfd...), kvd...), d.stored...)
}

func decode(data []byte) (*image.NRGBA, error) {
	file, err := Parse(data)
	if err != nil {
		return nil, err
	}
	return file.Decode()
}
