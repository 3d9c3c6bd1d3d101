package shaders

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// eachCall visits each call of a function in tarn's shaders, with its arguments as text.
func eachCall(t *testing.T, function string, visit func(file string, arguments []string)) {
	files, err := fs.Glob(os.DirFS("."), "*/*.*")
	if err != nil || len(files) == 0 {
		t.Fatal("found no shaders", err)
	}
	comment, call := regexp.MustCompile(`//.*`), regexp.MustCompile(`\b`+function+`\(`)
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		code := comment.ReplaceAllString(string(source), "")
		for _, match := range call.FindAllStringIndex(code, -1) {
			visit(file, argumentsOf(code[match[1]:]))
		}
	}
}

// argumentsOf splits what follows an opening parenthesis.
func argumentsOf(code string) (arguments []string) {
	depth, start := 0, 0
	for i, c := range code {
		if depth == 0 && (c == ',' || c == ')') {
			arguments, start = append(arguments, strings.TrimSpace(code[start:i])), i+1
		}
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 {
			break
		}
	}
	return arguments
}

// Software drivers happen to give what was meant for most of what GLSL leaves undefined, so images cannot show it.
func TestShadersAvoidWhatGLSLLeavesUndefined(t *testing.T) {
	eachCall(t, "smoothstep", func(file string, arguments []string) {
		low, lowErr := strconv.ParseFloat(arguments[0], 64)
		high, highErr := strconv.ParseFloat(arguments[1], 64)
		if lowErr == nil && highErr == nil && low >= high {
			t.Errorf("%s: the edges of smoothstep%v do not rise", file, arguments)
		}
	})
	notNegative := regexp.MustCompile(`^(max|abs|saturate|dot)\(`)
	eachCall(t, "pow", func(file string, arguments []string) {
		if !notNegative.MatchString(arguments[0]) {
			t.Errorf("%s: the base of pow%v may be negative; put it in max or abs", file, arguments)
		}
	})
	eachCall(t, "atan", func(file string, arguments []string) {
		if len(arguments) == 2 && file != "common/angle.glsl" {
			t.Errorf("%s: atan%v may be of 0 and 0; use polarAngle", file, arguments)
		}
	})
	// Each of these has a component of 1, lies on a cube or an octahedron, or is tested just before.
	neverZero := []string{"vec3(scale * fall, 1.0)", "vec3(-slope.x, 1, -slope.y)", "across", "to - from", "point"}
	constructed := regexp.MustCompile(`^(cubePoint\(|vec3\(p(oint)? \+ min\(z, 0.0\)|map\[.\].xy$)|- view.back$`)
	eachCall(t, "normalize", func(file string, arguments []string) {
		if !slices.Contains(neverZero, arguments[0]) && !constructed.MatchString(arguments[0]) {
			t.Errorf("%s: normalize%v may be of a zero vector; use unit", file, arguments)
		}
	})
}
