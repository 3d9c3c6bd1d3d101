package usershader

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/spirv"
)

// unit is a user's code with all that comes before it.
//
// The code may use the prelude's names, or declare them for itself. Only the compiler can tell which, so a name that it
// finds declared twice is changed throughout the user's code, by a macro, and the unit is compiled again. Code that
// compiles as it is therefore never changes its meaning.
type unit struct {
	prelude string
	params  []string
	glsl    string
	folder  string // of its includes
	// renamed are the names that the code has taken for itself.
	renamed []string
}

// ownPrefix goes before those names.
const ownPrefix = "users_own_"

func (u *unit) compile() (*spirv.Module, error) {
	for {
		module, err := spirv.Compile(unitName, u.text(), u.folder)
		if err == nil {
			return module, nil
		}
		name := u.collision(err.Error())
		if name == "" || name == "main" || strings.HasPrefix(name, ownPrefix) || slices.Contains(u.renamed, name) {
			return nil, errors.New(strings.ReplaceAll(err.Error(), ownPrefix, ""))
		}
		u.renamed = append(u.renamed, name)
	}
}

func (u *unit) text() string {
	var text strings.Builder
	text.WriteString(u.prelude)
	text.WriteString("float tarn_parameter(int index) { return parameter(index); }\n") // as that name may be taken too
	for _, name := range u.renamed {
		fmt.Fprintf(&text, "#undef %s\n#define %[1]s %s%[1]s\n", name, ownPrefix)
	}
	fmt.Fprintf(&text, "#line %d\n", firstParamLine)
	for i, name := range u.params {
		fmt.Fprintf(&text, "float %s = tarn_parameter(%d);\n", name, i)
	}
	text.WriteString("#line 1\n" + u.glsl + "\n") // a directive on the last line needs its end
	return text.String()
}

var (
	// These are glslang's messages for a name that is declared twice. The second gives the line, but not the name.
	namedCollision = regexp.MustCompile(`'(\w+)' : (redefinition|cannot redeclare|function name is redeclaration|` +
		`function already has a body|overloaded functions must have the same return type|ambiguous best function)`)
	qualifierCollision = regexp.MustCompile(`^` + unitName + `:(\d+): .* overloaded functions must have the same parameter`)

	functionHeader = regexp.MustCompile(`\w\s+(\w+)\s*\(\s*(const|out|inout|highp|mediump|lowp)\b`)
)

// collision returns the name that an error says is declared twice, or "".
func (u *unit) collision(message string) string {
	match := namedCollision.FindStringSubmatch(message)
	if match != nil {
		return match[1]
	}
	match = qualifierCollision.FindStringSubmatch(message)
	if match == nil {
		return ""
	}
	number, _ := strconv.Atoi(match[1])
	lines := strings.Split(u.glsl, "\n")
	if number < 1 || number > len(lines) {
		return ""
	}
	match = functionHeader.FindStringSubmatch(lines[number-1])
	if match == nil {
		return ""
	}
	return match[1]
}
