package main

import (
	"bytes"
	"encoding/binary"
	"iter"
	"path/filepath"
	"slices"

	"github.com/tarn3d/tarn/internal/link"
)

// These are from the SPIR-V specification, section 3.
const (
	headerBytes             = 20
	opName                  = 5
	opFunction              = 54
	controlNone             = 0
	controlDontInline       = 2
	opDecorate              = 71
	decorationLocation      = 30
	decorationDescriptorSet = 34
)

// pinnedSet is a descriptor set that no shader has.
const pinnedSet = 0xffff

// optimise does once what a driver would do for every variant of a shader: it inlines calls, turns variables
// into values and drops dead code. Unlike glslc's own -O it keeps the names of bindings, of their members and of
// inputs and outputs, which reflection matches and debuggers show.
func optimise(path string, code []byte) ([]byte, error) {
	if filepath.Ext(path) == ".frag" {
		code = pinInterface(code)
	}
	code = setStubControl(code, controlDontInline)
	code, err := runTool(path, code, "spirv-opt", "-O", "--preserve-bindings", "--preserve-spec-constants",
		"--skip-validation", "--target-env=vulkan1.1", "-", "-o", "-")
	if err != nil {
		return nil, err
	}
	return setStubControl(unpinInterface(code), controlNone), nil
}

// setStubControl gives a function control to the stub that a material's shader replaces, if the module has that. GLSL
// cannot say that a function must not be inlined.
func setStubControl(code []byte, control uint32) []byte {
	code = slices.Clone(code)
	var stub uint32
	for instruction := range instructions(code) {
		switch word(instruction, 0) & 0xffff {
		case opName:
			if bytes.HasPrefix(instruction[8:], []byte(link.Stub)) {
				stub = word(instruction, 1)
			}
		case opFunction:
			if word(instruction, 2) == stub {
				binary.LittleEndian.PutUint32(instruction[12:], control)
			}
		}
	}
	return code
}

// pinInterface keeps the optimiser from dropping a fragment shader's unread inputs, for which the validation layer
// would blame the vertex shader. Debian 12's spirv-opt has no --preserve-interface, so they pass for bindings.
func pinInterface(code []byte) []byte {
	pinned := slices.Clone(code[:headerBytes])
	for instruction := range instructions(code) {
		pinned = append(pinned, instruction...)
		if decorates(instruction, decorationLocation) {
			pinned = append(pinned, instruction[:8]...) // the opcode and the variable
			pinned = binary.LittleEndian.AppendUint32(pinned, decorationDescriptorSet)
			pinned = binary.LittleEndian.AppendUint32(pinned, pinnedSet)
		}
	}
	return pinned
}

func unpinInterface(code []byte) []byte {
	plain := slices.Clone(code[:headerBytes])
	for instruction := range instructions(code) {
		isPin := decorates(instruction, decorationDescriptorSet) && word(instruction, 3) == pinnedSet
		if !isPin {
			plain = append(plain, instruction...)
		}
	}
	return plain
}

func word(instruction []byte, index int) uint32 {
	return binary.LittleEndian.Uint32(instruction[4*index:])
}

func decorates(instruction []byte, decoration uint32) bool {
	return word(instruction, 0)&0xffff == opDecorate && word(instruction, 2) == decoration
}

// instructions cuts up a module. The high half of an instruction's first word is its length in words.
func instructions(code []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest := code[headerBytes:]; len(rest) > 0; {
			size := 4 * (word(rest, 0) >> 16)
			if !yield(rest[:size]) {
				return
			}
			rest = rest[size:]
		}
	}
}
