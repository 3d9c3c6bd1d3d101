package spirv

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

func (p *parser) reflect(m *Module) error {
	if len(p.entries) == 0 {
		return errors.New("the SPIR-V has no entry point")
	}
	// An entry point's operands are its stage, its function and its name.
	main := slices.IndexFunc(p.entries, func(in instruction) bool { return in.text(2) == "main" })
	entry := p.entries[max(main, 0)]
	stage, ok := stages[entry.arg(0)]
	if !ok {
		return errors.New("only vertex, fragment and compute shaders are supported")
	}
	if _, ok := p.mentions[entry.arg(1)]; !ok {
		return errTruncated
	}
	m.Stage = stage
	m.Entry = entry.text(2)
	m.words = p.words
	if stage == Compute {
		m.LocalSize = p.localSize(entry.arg(1))
		if slices.Contains(m.LocalSize[:], 0) {
			return errors.New("the work group has no plain size: give numbers in layout(local_size_x = ...) in")
		}
	}
	if err := p.reflectGlobals(m, p.reachable(entry.arg(1))); err != nil {
		return err
	}
	slices.SortFunc(m.Inputs, func(a, b Input) int { return cmp.Compare(a.Location, b.Location) })
	slices.SortFunc(m.Constants, func(a, b Constant) int { return cmp.Compare(a.ID, b.ID) })
	return nil
}

// reachable returns the ids that a function names, itself or through its calls.
func (p *parser) reachable(function uint32) map[uint32]bool {
	seen := map[uint32]bool{}
	for queue := []uint32{function}; len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		if !seen[id] {
			seen[id] = true
			queue = append(queue, p.mentions[id]...)
		}
	}
	return seen
}

func (p *parser) localSize(entry uint32) (size [3]int) {
	fromConstants := func(in instruction) [3]int {
		return [3]int{p.constant(in.arg(2)), p.constant(in.arg(3)), p.constant(in.arg(4))}
	}
	for _, in := range p.globals {
		if p.value(whole(in.arg(1)), decorationBuiltIn) == builtInWorkgroupSize {
			return fromConstants(in) // the built-in overrides the execution modes
		}
	}
	for _, in := range p.modes {
		switch {
		case in.arg(0) != entry:
		case in.arg(1) == modeLocalSize:
			size = [3]int{int(in.arg(2)), int(in.arg(3)), int(in.arg(4))}
		case in.arg(1) == modeLocalSizeID:
			size = fromConstants(in)
		}
	}
	return size
}

// variable is a global that the entry point uses.
type variable struct {
	target
	name          string
	class, typeID uint32
}

func (p *parser) reflectGlobals(m *Module, used map[uint32]bool) error {
	var resources []variable
	for _, in := range p.globals {
		v := variable{target: whole(in.arg(1)), class: in.arg(2), typeID: p.definitions[in.arg(0)].arg(2)}
		v.name = cmp.Or(p.names[v.target], p.names[whole(v.typeID)])
		switch {
		case p.has(v.target, decorationSpecID):
			m.Constants = append(m.Constants, Constant{p.names[v.target], p.value(v.target, decorationSpecID)})
		case in.op == opVariable && v.class == classInput && m.Stage == Fragment && !p.has(v.target, decorationBuiltIn):
			m.HasVaryings = true // even if unread, it must be fed
		case in.op != opVariable || !used[v.id]:
		case v.class == classUniformConstant || v.class == classUniform || v.class == classStorageBuffer:
			resources = append(resources, v)
		case v.class == classPushConstant:
			m.Push = p.block(v)
			if m.Push == nil {
				return fmt.Errorf("push constants %q: %w", v.name, errLayout)
			}
		case v.class == classInput && m.Stage == Vertex && !p.has(v.target, decorationBuiltIn):
			if err := p.addInput(m, v); err != nil {
				return err
			}
		}
	}
	return p.addBindings(m, resources)
}

func (p *parser) addInput(m *Module, v variable) error {
	t := p.types[v.typeID]
	if t == nil || t.Components == 0 || t.Bits != 32 {
		return fmt.Errorf("input %q: use a 32-bit scalar, vector or matrix", v.name)
	}
	for column := range t.Columns {
		m.Inputs = append(m.Inputs, Input{v.name, p.value(v.target, decorationLocation) + column, t.Scalar, t.Components})
	}
	return nil
}
