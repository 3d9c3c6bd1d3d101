package spirv

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// Parse reflects on a SPIR-V module, whose entry point is "main" or else its first. The name is for errors
// and debuggers. Parse is safe on any bytes, but it is no validator: a driver may still reject the code.
func Parse(name string, code []byte) (*Module, error) {
	p, m := newParser(), &Module{Name: name}
	err := p.read(code)
	if err == nil {
		err = p.reflect(m)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

var errTruncated = errors.New("the SPIR-V is cut short or damaged: compile it again")

// parser indexes a module's instructions by the ids they describe.
type parser struct {
	words       []uint32
	entries     []instruction
	modes       []instruction
	globals     []instruction // variables and constants, in order
	names       map[target]string
	decorations map[decoration]int // where in words the value is, or 0 if it has none
	definitions map[uint32]instruction
	types       map[uint32]*Type
	mentions    map[uint32][]uint32 // the pointers and functions that each function's body names
	called      []uint32
	atomic      map[uint32]bool // the images whose texels some code points at, which only atomics do
	function    uint32          // the one being read
}

func newParser() *parser {
	return &parser{
		names:       map[target]string{},
		decorations: map[decoration]int{},
		definitions: map[uint32]instruction{},
		types:       map[uint32]*Type{},
		mentions:    map[uint32][]uint32{},
		atomic:      map[uint32]bool{},
	}
}

// target is an id, or one member of a struct type.
type target struct{ id, member uint32 }

// whole is the target of an id itself, and not of one of its members.
func whole(id uint32) target { return target{id, ^uint32(0)} }

type decoration struct {
	target
	kind uint32
}

type instruction struct {
	op       uint32
	operands []uint32
	at       int // of the first operand, in the module's words
}

// arg returns an operand. A missing one is 0, which no id is.
func (in instruction) arg(i int) uint32 {
	if i < len(in.operands) {
		return in.operands[i]
	}
	return 0
}

func (in instruction) from(i int) []uint32 { return in.operands[min(i, len(in.operands)):] }

// text reads the string that starts at an operand: UTF-8, four bytes to a word, ended by a zero.
func (in instruction) text(i int) string {
	var text []byte
	for _, word := range in.from(i) {
		for shift := 0; shift < 32; shift += 8 {
			if byte(word>>shift) == 0 {
				return string(text)
			}
			text = append(text, byte(word>>shift))
		}
	}
	return string(text)
}

// byteOrder returns the order that makes code begin with the magic number, or nil.
func byteOrder(code []byte) binary.ByteOrder {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(code) >= 4 && order.Uint32(code) == magic {
			return order
		}
	}
	return nil
}

func (p *parser) read(code []byte) error {
	order := byteOrder(code)
	if order == nil {
		return errors.New("not SPIR-V: compile the shader with glslc")
	}
	if len(code)%4 != 0 || len(code) < 4*headerWords {
		return errTruncated
	}
	p.words = make([]uint32, len(code)/4)
	for i := range p.words {
		p.words[i] = order.Uint32(code[4*i:])
	}
	for at := headerWords; at < len(p.words); {
		end := at + int(p.words[at]>>lengthShift)
		if end == at || end > len(p.words) {
			return errTruncated
		}
		in := instruction{p.words[at] & opcodeMask, p.words[at+1 : end], at + 1}
		if p.function != 0 {
			p.readBody(in)
		} else {
			p.readDeclaration(in)
		}
		at = end
	}
	missing := func(id uint32) bool {
		_, ok := p.mentions[id]
		return !ok
	}
	if p.function != 0 || len(p.mentions) == 0 || slices.ContainsFunc(p.called, missing) {
		return errTruncated
	}
	return nil
}

func (p *parser) readDeclaration(in instruction) {
	switch in.op {
	case opEntryPoint:
		p.entries = append(p.entries, in)
	case opExecutionMode, opExecutionModeID:
		p.modes = append(p.modes, in)
	case opName:
		p.names[whole(in.arg(0))] = in.text(1)
	case opMemberName:
		p.names[target{in.arg(0), in.arg(1)}] = in.text(2)
	case opDecorate:
		p.decorate(whole(in.arg(0)), in, 1)
	case opMemberDecorate:
		p.decorate(target{in.arg(0), in.arg(1)}, in, 2)
	case opTypeInt, opTypeFloat, opTypeVector, opTypeMatrix, opTypeArray, opTypeRuntimeArray, opTypeStruct:
		p.definitions[in.arg(0)] = in
		p.types[in.arg(0)] = p.newType(in)
	case opTypeImage, opTypeSampler, opTypeSampledImage, opTypePointer:
		p.definitions[in.arg(0)] = in
	case opVariable, opConstant, opConstantComposite,
		opSpecConstantTrue, opSpecConstantFalse, opSpecConstant, opSpecConstantComposite:
		p.definitions[in.arg(1)] = in
		p.globals = append(p.globals, in)
	case opFunction:
		p.function = in.arg(1)
		p.mentions[p.function] = nil
	}
}

// readBody notes the operands that can be a global variable or a function. It goes by opcode because a
// literal operand can equal an id.
func (p *parser) readBody(in instruction) {
	var ids []uint32
	switch in.op {
	case opFunctionEnd:
		p.function = 0
		return
	case opStore, opCopyMemory, opCopyMemorySized:
		ids = []uint32{in.arg(0), in.arg(1)}
	case opImageTexelPointer:
		ids = []uint32{in.arg(2)}
		p.atomic[in.arg(2)] = true
	case opLoad, opArrayLength, opCopyObject,
		opAccessChain, opInBoundsAccessChain, opPtrAccessChain, opInBoundsPtrAccessChain:
		ids = []uint32{in.arg(2)}
	case opFunctionCall:
		ids = in.from(2)
		p.called = append(p.called, in.arg(2))
	case opSelect, opPhi:
		ids = in.from(2)
	}
	p.mentions[p.function] = append(p.mentions[p.function], ids...)
}

// decorate records a decoration, whose kind is the operand kindAt, and whose value follows that.
func (p *parser) decorate(t target, in instruction, kindAt int) {
	at := 0
	if kindAt+1 < len(in.operands) {
		at = in.at + kindAt + 1
	}
	p.decorations[decoration{t, in.arg(kindAt)}] = at
}

func (p *parser) has(t target, kind uint32) bool {
	_, ok := p.decorations[decoration{t, kind}]
	return ok
}

// value returns a decoration's number, or 0.
func (p *parser) value(t target, kind uint32) int {
	at := p.decorations[decoration{t, kind}]
	if at != 0 {
		return int(p.words[at])
	}
	return 0
}

// constant returns the value, or the default, of an integer constant. One that is computed gives 0.
func (p *parser) constant(id uint32) int {
	in := p.definitions[id]
	if in.op == opConstant || in.op == opSpecConstant {
		return int(in.arg(2))
	}
	return 0
}
