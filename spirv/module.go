// Package spirv holds tarn's compiled shaders, compiles its users', and reflects on any SPIR-V module.
package spirv

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"github.com/tarn3d/tarn/internal/debuginfo"
	"github.com/tarn3d/tarn/shaders"
)

// Module is one shader and what it asks of a pipeline. It lists only the variables that its code uses.
// Modules are shared: treat one as read-only.
type Module struct {
	Name      string
	Stage     Stage
	Entry     string
	LocalSize [3]int    // of a compute shader's work group, with specialisation constants at their defaults
	Bindings  []Binding // in the order of their sets and numbers
	Push      *Type     // the push constant block, or nil
	Inputs    []Input   // of a vertex shader, in the order of their locations
	// HasVaryings says that a fragment shader declares an input from the vertex shader.
	HasVaryings bool
	Constants   []Constant // in the order of their IDs
	Sources     []string   // the user's files that it was compiled from
	// Debug is for tarn's own use.
	Debug debuginfo.Info

	words     []uint32
	numberAt  []int // where in words each binding's number is
	isBuiltin bool
	err       error
}

// Binding is an image or a buffer that a shader uses.
type Binding struct {
	// Name is the variable's name, or the block's if it has no instance name. In a module stripped of
	// names it is "binding3" for number 3.
	Name          string
	Set, Number   int
	Kind          Kind
	Reads, Writes bool // as far as readonly and writeonly tell

	Dim                           Dim
	Arrayed, Multisampled, Shadow bool
	Scalar                        Scalar // of an image's texels
	Atomic                        bool   // a storage image is the target of atomic operations
	Format                        string // a storage image's GLSL qualifier, such as "rgba8", or ""

	Block *Type // a buffer's layout
}

// Input is a vertex attribute. A matrix makes one for each column.
type Input struct {
	Name       string
	Location   int
	Scalar     Scalar
	Components int
}

// Constant is a specialisation constant.
type Constant struct {
	Name string
	ID   int
}

// Err reports why the module cannot be used, or returns nil.
func (m *Module) Err() error {
	if m.err == nil && m.words == nil {
		return errors.New("the shader has no code; get one from spirv.Load, Compile or Parse")
	}
	return m.err
}

// Code returns a copy of the module's words in which each binding has the number that number gives it, and the
// specialisation constants have the values given, by ID. A nil function leaves the numbers alone, and a
// constant with no value keeps its default. The result is what vkCreateShaderModule takes; it is nil for a module
// that has an [Module.Err].
func (m *Module) Code(number func(Binding) int, constants ...uint32) []uint32 {
	if m.Err() != nil {
		return nil
	}
	words := slices.Clone(m.words)
	if number != nil {
		for i, at := range m.numberAt {
			words[at] = uint32(number(m.Bindings[i]))
		}
	}
	return specialise(words, constants, m.isBuiltin && len(m.Constants) > 0)
}

//go:embed compiled
var compiled embed.FS

var builtins struct {
	sync.Mutex
	byName map[string]*Module
}

// Builtin returns one of tarn's own shaders by the name of its source, such as "common/fullscreen.vert".
// A name always gives the same pointer. For an unknown one, the module's Err says so. The shaders under
// common/ are for any pass. The others belong to tarn's own passes, and come and go with them.
func Builtin(name string) *Module {
	builtins.Lock()
	defer builtins.Unlock()
	known := builtins.byName[name]
	if known != nil {
		return known
	}
	m, err := parseBuiltin(name)
	if err != nil {
		m = &Module{Name: name, err: err}
	}
	if builtins.byName == nil {
		builtins.byName = map[string]*Module{}
	}
	builtins.byName[name] = m
	return m
}

func parseBuiltin(name string) (*Module, error) {
	code, err := compiled.ReadFile("compiled/" + name + ".spv")
	if err != nil {
		return nil, fmt.Errorf("no built-in shader %q: check the name, or run make generate if it is new", name)
	}
	m, err := Parse(name, code)
	if err != nil {
		return nil, err
	}
	m.isBuiltin = true
	glsl, err := fs.ReadFile(shaders.Stages, name)
	m.Debug.Files = []debuginfo.File{{Name: name, Text: string(glsl)}}
	return m, err
}
