package ktx2

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
)

// The supercompression schemes.
const (
	schemeNone = iota
	schemeBasisLZ
	schemeZstandard
	schemeZlib
)

// inflate undoes the supercompression of level 0, which must give size bytes. It stops soon after that many.
func (f *File) inflate(size int) (data []byte, err error) {
	if f.uncompressedSize != uint64(size) {
		return nil, fmt.Errorf("level 0 claims %d bytes, where its size and format need %d", f.uncompressedSize, size)
	}
	switch f.header.Supercompression {
	case schemeNone:
		data = f.texels
	case schemeZstandard:
		data, err = inflateZstandard(f.texels, size)
	case schemeZlib:
		data, err = inflateZlib(f.texels, size)
	default:
		return nil, fmt.Errorf("supercompression scheme %d cannot be read with its format", f.header.Supercompression)
	}
	if err == nil && len(data) != size {
		err = fmt.Errorf("level 0 does not hold the %d bytes that it claims", size)
	}
	return data, err
}

func inflateZstandard(stored []byte, size int) ([]byte, error) {
	decoder, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true))
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	data, err := decoder.DecodeAll(stored, make([]byte, 0, size))
	if err != nil {
		return nil, fmt.Errorf("level 0's Zstandard stream: %w", err)
	}
	return data, nil
}

func inflateZlib(stored []byte, size int) (data []byte, err error) {
	r, err := zlib.NewReader(bytes.NewReader(stored))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(r, int64(size)+1))
	}
	if err != nil {
		return nil, fmt.Errorf("level 0's zlib stream: %w", err)
	}
	return data, nil
}
