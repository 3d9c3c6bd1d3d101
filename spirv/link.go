package spirv

import (
	"encoding/binary"
	"slices"

	"github.com/tarn3d/tarn/internal/link"
)

// Guest is for tarn's own use. It returns the part of a material's shader that calls one function and not another, or
// nil if the shader lacks the first.
func (m *Module) Guest(wanted, omitted string) (*link.Guest, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	return link.NewGuest(m.words, wanted, omitted)
}

// With is for tarn's own use. It returns the module with a part from a material's shader linked in, or the module itself
// if it has no place for one. The result's Err reports a failure.
func (m *Module) With(guest *link.Guest, from *Module, aliases map[string]string) *Module {
	if m.Err() != nil {
		return m
	}
	words := guest.Into(m.words, aliases)
	if words == nil {
		return m
	}
	code := make([]byte, 0, 4*len(words))
	for _, word := range words {
		code = binary.LittleEndian.AppendUint32(code, word)
	}
	name := m.Name + " with " + from.Name
	linked, err := Parse(name, code)
	if err != nil {
		return &Module{Name: name, err: err}
	}
	linked.Debug.Files = slices.Concat(from.Debug.Files, m.Debug.Files)
	return linked
}
