// Package usershader compiles the GLSL that a scene brings, and reports its mistakes by the user's own
// file and line. docs/shaders.md is the user's side of it.
package usershader

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/internal/debuginfo"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

// Harness is the fragment shader that a user's function completes.
type Harness struct {
	// Signature is that of the user's function.
	Signature string
	// Preludes lists what may come before some code, the likeliest first. Each defines main, and float parameter(int).
	// The next is tried if the code lacks a function that one calls, or uses Shadertoy's names and one lacks those.
	Preludes func(glsl string) []string
}

// Including returns a harness that is one include.
func Including(include, signature string) *Harness {
	return &Harness{Signature: signature, Preludes: func(string) []string { return []string{including(include)} }}
}

func including(path string) string { return fmt.Sprintf("#include %q\n", path) }

// Cache keeps all that it has compiled, failures too. So trying again costs nothing, and the last good code still
// serves once its includes are broken on the disk. A device's pipelines keep the modules anyway. The zero value is empty.
type Cache struct {
	results map[cacheKey]result
}

type cacheKey struct {
	harness *Harness
	code    scene.ShaderCode
	params  string
}

type result struct {
	module *spirv.Module
	err    error
}

// Compile puts a harness and the parameters before the user's code, whose lines keep their numbers. The same arguments
// give the same module, whoever the user is, whose name is for debuggers.
func (c *Cache) Compile(h *Harness, code scene.ShaderCode, params []string, user string) (*spirv.Module, error) {
	key := cacheKey{h, code, strings.Join(params, " ")}
	r, isKnown := c.results[key]
	if !isKnown {
		r.module, r.err = h.compile(code, params)
		if c.results == nil {
			c.results = map[cacheKey]result{}
		}
		c.results[key] = r
	}
	if r.err == nil {
		r.module.Debug.AddUser(user)
	}
	return r.module, r.err
}

const (
	spirvMagic = "\x03\x02\x23\x07"
	unitName   = "tarn-user.frag" // the name that the compiler sees
	// Parameters are numbered from a line that no user's code reaches, so an error's line tells which it is.
	firstParamLine = 10_000_000
)

var (
	versionDirective = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*version\b.*`)
	comment          = regexp.MustCompile(`//.*|(?s:/\*.*?\*/)`)
	lacksFunction    = regexp.MustCompile(`No function definition|'main' : function already has a body`)
	lacksShadertoy   = regexp.MustCompile(`'i[A-Z]\w+' : undeclared identifier`)
)

// pathOf names some code in errors.
func pathOf(code scene.ShaderCode) string { return cmp.Or(code.Path, "glsl") }

func (h *Harness) compile(code scene.ShaderCode, params []string) (*spirv.Module, error) {
	path := pathOf(code)
	if strings.HasPrefix(code.Text, spirvMagic) || strings.EqualFold(filepath.Ext(path), ".spv") {
		module, err := spirv.Parse(path, []byte(code.Text))
		if err == nil && module.Stage != spirv.Fragment {
			return nil, fmt.Errorf("%s: it is not a fragment shader; compile it with glslc -fshader-stage=frag", path)
		}
		return module, err
	}
	glsl := versionDirective.ReplaceAllString(strings.TrimPrefix(code.Text, "\ufeff"), "")
	var message string
	for _, prelude := range h.Preludes(comment.ReplaceAllString(glsl, " ")) {
		u := unit{prelude: prelude, params: params, glsl: glsl, folder: filepath.Dir(path)}
		module, err := u.compile()
		if err == nil {
			nameAfter(module, code)
			return module, nil
		}
		message = err.Error()
		if !lacksFunction.MatchString(message) && !lacksShadertoy.MatchString(message) {
			break
		}
	}
	for i, name := range params {
		if strings.HasPrefix(message, fmt.Sprintf("%s:%d:", unitName, firstParamLine+i)) {
			return nil, fmt.Errorf("params.%s: GLSL or the engine already uses that name; choose another", name)
		}
	}
	if lacksFunction.MatchString(message) {
		return nil, fmt.Errorf("%s: define %s and every function that it calls, but no main", path, h.Signature)
	}
	return nil, errors.New(strings.ReplaceAll(message, unitName, path))
}

// nameAfter has a unit's module show the user's file first, as it was written, and then what tarn made of it.
func nameAfter(module *spirv.Module, code scene.ShaderCode) {
	module.Name = pathOf(code)
	module.Debug.Files[0].Name = module.Name + " (as compiled)"
	module.Debug.Files = slices.Insert(module.Debug.Files, 0, debuginfo.File{Name: module.Name, Text: code.Text})
}

// Parameters is the array of that name in the harnesses' blocks.
type Parameters [scene.MaxShaderParams / 4][4]float32

// Set takes the values of some names, in their order.
func (p *Parameters) Set(params map[string]float64, names []string) {
	for i, name := range names {
		p[i/4][i%4] = float32(params[name])
	}
}

// Names lists the parameters in the order that shaders have them.
func Names(params map[string]float64) []string { return slices.Sorted(maps.Keys(params)) }

// Renamed reports whether parameters have come or gone since their names were listed.
func Renamed(params map[string]float64, names []string) bool {
	return len(params) != len(names) || slices.ContainsFunc(names, func(name string) bool {
		_, found := params[name]
		return !found
	})
}

// SourceNames are the samplers of a shader's four sources.
var SourceNames = [len(scene.Inputs{})]string{"source", "source2", "source3", "source4"}

// Uses reports whether a module's code reads a sampler or a block.
func Uses(m *spirv.Module, variable string) bool {
	return slices.ContainsFunc(m.Bindings, func(b spirv.Binding) bool { return b.Name == variable })
}
