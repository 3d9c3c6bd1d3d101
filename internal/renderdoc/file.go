package renderdoc

import (
	"encoding/binary"
	"errors"
	"io"
)

var errCutShort = errors.New("RenderDoc could not write all of the capture; make room in the folder for temporary files")

// checkWhole follows a capture's sections to its last byte. RenderDoc reports success even when its disk is full.
func checkWhole(file io.ReaderAt, size int64) error {
	var header struct {
		Magic           [8]byte
		Version, Length uint32
	}
	var section struct {
		Form, Kind                uint32
		Stored, Unpacked, Version uint64
		Flags, NameLength         uint32
	}
	if binary.Read(io.NewSectionReader(file, 0, size), binary.LittleEndian, &header) != nil {
		return errCutShort
	}
	if header.Version>>8 != 1 { // a later layout, which cannot be judged
		return nil
	}
	for at := int64(header.Length); ; {
		if binary.Read(io.NewSectionReader(file, at, size), binary.LittleEndian, &section) != nil ||
			section.Stored == 0 || section.Stored > uint64(size) {
			return errCutShort
		}
		at += int64(binary.Size(section)) + int64(section.NameLength) + int64(section.Stored)
		if at == size {
			return nil
		}
	}
}
