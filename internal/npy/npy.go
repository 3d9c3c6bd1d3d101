// Package npy writes and reads NumPy's .npy files, in version 1.0 of the format.
package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const (
	magic     = "\x93NUMPY\x01\x00"
	preamble  = len(magic) + 2 // with the header's length
	alignment = 64
	maxAxes   = 32
)

var dtypes = map[string]struct {
	descr string
	size  int
}{"uint8": {"|u1", 1}, "uint32": {"<u4", 4}, "float32": {"<f4", 4}}

// Write writes an array of "uint8", "uint32" or "float32". The data is little-endian, with the last axis
// varying fastest.
func Write(w io.Writer, dtype string, shape []int, data []byte) error {
	if err := check(dtype, shape, data); err != nil {
		return err
	}
	var axes string
	for _, n := range shape {
		axes += strconv.Itoa(n) + ", "
	}
	axes = strings.TrimSuffix(axes, ", ")
	if len(shape) == 1 {
		axes += "," // Python's tuple of one
	}
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", dtypes[dtype].descr, axes)
	header += strings.Repeat(" ", alignment-1-(preamble+len(header))%alignment) + "\n"
	start := binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(header)))
	if _, err := w.Write(append(start, header...)); err != nil {
		return err
	}
	_, err := w.Write(data)
	return err
}

var headerPattern = regexp.MustCompile(`^\{'descr': '(...)', 'fortran_order': False, 'shape': \(([\d, ]*)\)`)

// Read reads an array of a kind that [Write] can write.
func Read(r io.Reader) (dtype string, shape []int, data []byte, err error) {
	file, err := io.ReadAll(r)
	if err != nil {
		return "", nil, nil, err
	}
	if len(file) < preamble || string(file[:len(magic)]) != magic {
		return "", nil, nil, errors.New("npy: not a version 1.0 file")
	}
	end := min(len(file), preamble+int(binary.LittleEndian.Uint16(file[len(magic):])))
	match := headerPattern.FindStringSubmatch(string(file[preamble:end]))
	if match == nil {
		return "", nil, nil, errors.New("npy: the header is not that of a plain array in C order")
	}
	dtype = match[1]
	for name, d := range dtypes {
		if d.descr == match[1] {
			dtype = name
		}
	}
	for axis := range strings.FieldsSeq(strings.ReplaceAll(match[2], ",", " ")) {
		n, err := strconv.Atoi(axis)
		if err != nil {
			return "", nil, nil, fmt.Errorf("npy: %w", err)
		}
		shape = append(shape, n)
	}
	return dtype, shape, file[end:], check(dtype, shape, file[end:])
}

func check(dtype string, shape []int, data []byte) error {
	size := dtypes[dtype].size
	if size == 0 {
		return fmt.Errorf("npy: the type %q is not uint8, uint32 or float32", dtype)
	}
	for _, n := range shape {
		if n < 0 || n > 0 && size > math.MaxInt/n || len(shape) > maxAxes {
			return fmt.Errorf("npy: no array has the shape %v", shape)
		}
		size *= n
	}
	if size != len(data) {
		return fmt.Errorf("npy: %s of shape %v takes %d bytes, not %d", dtype, shape, size, len(data))
	}
	return nil
}
