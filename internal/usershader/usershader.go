// Package usershader compiles the GLSL that a scene brings, and reports its mistakes by the user's own
// file and line.
package usershader

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
)

// Harness is the fragment shader that a user's function completes.
type Harness struct {
	// Include defines main, and float parameter(int).
	Include string
	// Signature is that of the user's function.
	Signature string
}

var versionDirective = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*version\b.*`)

// Compile puts the harness and the parameters before the user's code, whose lines keep their numbers.
func (h Harness) Compile(code scene.ShaderCode, params []string) (*spirv.Module, error) {
	const (
		spirvMagic = "\x03\x02\x23\x07"
		unit       = "tarn-user.frag" // the name that the compiler sees
		// Parameters are numbered from a line that no user's code reaches, so an error's line tells which it is.
		firstParamLine = 10_000_000
	)
	path := cmp.Or(code.Path, "glsl")
	if strings.HasPrefix(code.Text, spirvMagic) || strings.EqualFold(filepath.Ext(path), ".spv") {
		module, err := spirv.Parse(path, []byte(code.Text))
		if err == nil && module.Stage != spirv.Fragment {
			return nil, fmt.Errorf("%s: it is not a fragment shader; compile it with glslc -fshader-stage=frag", path)
		}
		return module, err
	}
	var glsl strings.Builder
	fmt.Fprintf(&glsl, "#include %q\n#line %d\n", h.Include, firstParamLine)
	for i, name := range params {
		fmt.Fprintf(&glsl, "float %s = parameter(%d);\n", name, i)
	}
	glsl.WriteString("#line 1\n" + versionDirective.ReplaceAllString(strings.TrimPrefix(code.Text, "\ufeff"), ""))

	module, err := spirv.Compile(unit, glsl.String(), filepath.Dir(path))
	if err == nil {
		return module, nil
	}
	message := err.Error()
	for i, name := range params {
		if strings.HasPrefix(message, fmt.Sprintf("%s:%d:", unit, firstParamLine+i)) {
			return nil, fmt.Errorf("params.%s: GLSL or the engine already uses that name; choose another", name)
		}
	}
	if strings.Contains(message, "No function definition") || strings.Contains(message, "'main' : function already has a body") {
		return nil, fmt.Errorf("%s: define %s and every function that it calls, but no main", path, h.Signature)
	}
	return nil, errors.New(strings.ReplaceAll(message, unit, path))
}

// Renamed reports whether parameters have come or gone since their names were listed.
func Renamed(params map[string]float64, names []string) bool {
	return len(params) != len(names) || slices.ContainsFunc(names, func(name string) bool {
		_, found := params[name]
		return !found
	})
}
