package spirv

import (
	"cmp"
	"fmt"
)

// Type is the memory layout of a block or of a part of one. It is a struct if it has Members, an array if it
// has an Element, and otherwise a scalar, a vector or a matrix.
type Type struct {
	Name    string // of a struct or block
	Size    int    // in bytes, without a trailing runtime array
	Members []Member

	Element *Type
	Length  int // 0 for a runtime array
	Stride  int // in bytes, between an array's elements or a matrix's columns

	Scalar     Scalar
	Bits       int
	Components int // of a vector or a column; 1 for a scalar
	Columns    int // 1 unless it is a matrix; a row-major one is described as its transpose

	depth              int
	readable, writable bool // some member is
}

// Member is a field of a struct or block.
type Member struct {
	Name   string
	Offset int
	Type   *Type
}

// String spells the type much as GLSL does.
func (t *Type) String() string {
	switch {
	case t.Members != nil:
		return cmp.Or(t.Name, "struct")
	case t.Element != nil && t.Length == 0:
		return t.Element.String() + "[]"
	case t.Element != nil:
		return fmt.Sprintf("%v[%d]", t.Element, t.Length)
	case t.Bits != 32:
		return fmt.Sprintf("%d × %v%d_t", t.Columns*t.Components, t.Scalar, t.Bits)
	case t.Columns > 1 && t.Columns == t.Components:
		return fmt.Sprint("mat", t.Columns)
	case t.Columns > 1:
		return fmt.Sprintf("mat%dx%d", t.Columns, t.Components)
	case t.Components > 1:
		return fmt.Sprintf("%svec%d", nameOf(int(t.Scalar), "", "i", "u"), t.Components)
	}
	return t.Scalar.String()
}

func (t *Type) isRuntimeArray() bool { return t.Element != nil && t.Length == 0 }

// These keep a damaged module from costing more than its length in time or memory.
const (
	maxDepth = 16
	maxSize  = 1<<31 - 1
)

// newType returns nil for a type that has no layout, which matters only if a used variable has it.
func (p *parser) newType(in instruction) *Type {
	var t *Type
	switch in.op {
	case opTypeInt, opTypeFloat:
		t = newScalar(in)
	case opTypeVector, opTypeMatrix:
		t = p.newVectorOrMatrix(in)
	case opTypeArray, opTypeRuntimeArray:
		t = p.newArray(in)
	case opTypeStruct:
		t = p.newStruct(in)
	}
	if t == nil || t.depth > maxDepth || t.Size < 0 || t.Size > maxSize {
		return nil
	}
	return t
}

func newScalar(in instruction) *Type {
	t := &Type{Scalar: Uint, Bits: int(in.arg(1)), Size: int(in.arg(1) / 8), Components: 1, Columns: 1}
	switch {
	case t.Size == 0:
		return nil
	case in.op == opTypeFloat:
		t.Scalar = Float
	case in.arg(2) == 1:
		t.Scalar = Int
	}
	return t
}

func (p *parser) newVectorOrMatrix(in instruction) *Type {
	part, count := p.types[in.arg(1)], int(in.arg(2))
	if part == nil || part.Columns != 1 || count < 2 || count > 4 {
		return nil
	}
	t := *part
	t.Size *= count
	if in.op == opTypeVector {
		t.Components = count
	} else {
		t.Columns = count
	}
	return &t
}

func (p *parser) newArray(in instruction) *Type {
	t := &Type{Element: p.types[in.arg(1)], Stride: p.value(whole(in.arg(0)), decorationArrayStride)}
	if in.op == opTypeArray {
		t.Length = p.constant(in.arg(2))
		if t.Length == 0 {
			return nil
		}
	}
	if t.Element == nil {
		return nil
	}
	t.Size, t.depth = t.Length*t.Stride, t.Element.depth+1
	return t
}

func (p *parser) newStruct(in instruction) *Type {
	t := &Type{Name: p.names[whole(in.arg(0))]}
	for i, typeID := range in.from(1) {
		member := target{in.arg(0), uint32(i)}
		if p.types[typeID] == nil {
			return nil
		}
		m := Member{p.names[member], p.value(member, decorationOffset), p.withMatrixLayout(p.types[typeID], member)}
		t.Members = append(t.Members, m)
		t.depth = max(t.depth, m.Type.depth+1)
		if !m.Type.isRuntimeArray() {
			t.Size = max(t.Size, m.Offset+m.Type.Size)
		}
		t.readable = t.readable || !p.has(member, decorationNonReadable)
		t.writable = t.writable || !p.has(member, decorationNonWritable)
	}
	if t.Members == nil {
		return nil
	}
	return t
}

// withMatrixLayout applies a matrix's stride, which SPIR-V puts on the member that holds it, not on its type.
func (p *parser) withMatrixLayout(t *Type, member target) *Type {
	if !p.has(member, decorationMatrixStride) {
		return t
	}
	laidOut := *t
	switch {
	case t.Element != nil:
		laidOut.Element = p.withMatrixLayout(t.Element, member)
	case t.Columns > 1:
		if p.has(member, decorationRowMajor) {
			laidOut.Columns, laidOut.Components = t.Components, t.Columns
		}
		laidOut.Stride = p.value(member, decorationMatrixStride)
		laidOut.Size = laidOut.Columns * laidOut.Stride
	}
	return &laidOut
}
