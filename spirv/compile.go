package spirv

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/tarn3d/tarn/internal/debuginfo"
	"github.com/tarn3d/tarn/internal/glslc"
	"github.com/tarn3d/tarn/shaders"
)

// Load reads a SPIR-V file, or compiles a GLSL file as [Compile] does, with includes found beside it.
func Load(path string) (*Module, error) {
	data, err := readShader(path)
	if err != nil {
		return nil, err
	}
	var m *Module
	if byteOrder(data) != nil || strings.EqualFold(filepath.Ext(path), ".spv") {
		m, err = Parse(path, data)
	} else {
		m, err = Compile(path, string(data), filepath.Dir(path))
	}
	if err != nil {
		return nil, err
	}
	m.Sources = slices.Insert(m.Sources, 0, path)
	return m, nil
}

func readShader(path string) ([]byte, error) {
	const maxSize = 8 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxSize+1))
	if len(data) > maxSize {
		return nil, fmt.Errorf("%s: it is larger than the limit of %d MiB", path, maxSize>>20)
	}
	return data, err
}

// Compile compiles GLSL with the program glslc. The stage comes from the name, which ends in .comp, .vert or
// .frag, with or without .glsl after it. The source needs no #version and no binding numbers. Includes are
// looked for in includeDirs, then among tarn's own, such as "common/hash.glsl".
func Compile(name, glsl string, includeDirs ...string) (*Module, error) {
	stage := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".glsl"))
	if !slices.Contains([]string{".comp", ".vert", ".frag"}, stage) {
		return nil, fmt.Errorf("%s: the name does not tell the stage: end it in .comp, .vert or .frag", name)
	}
	// Editors on Windows add byte order marks, which glslc rejects.
	glsl, _, err := transform.String(unicode.BOMOverride(encoding.Nop.NewDecoder()), glsl)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	dir, err := os.MkdirTemp("", "tarn-glsl-")
	if err != nil {
		return nil, fmt.Errorf("%s: compiling needs a temporary folder: %w", name, err)
	}
	defer os.RemoveAll(dir)

	w := workspace{dir, filepath.Join(dir, "tarn-source", "tarn-shader"+stage), filepath.Join(dir, "tarn-includes")}
	code, sources, err := w.compile(glsl, includeDirs)
	if err != nil {
		return nil, w.explain(name, err)
	}
	m, err := Parse(name, code)
	if err != nil {
		return nil, err
	}
	m.Sources = sources
	m.Debug.Files = []debuginfo.File{{Name: name, Text: glsl}}
	for _, path := range sources {
		if text, err := readShader(path); err == nil {
			m.Debug.Files = append(m.Debug.Files, debuginfo.File{Name: path, Text: string(text)})
		}
	}
	return m, nil
}

// workspace is the temporary folder of one compilation.
type workspace struct{ dir, source, includes string }

func (w workspace) compile(glsl string, includeDirs []string) (code []byte, sources []string, err error) {
	err = errors.Join(
		os.CopyFS(w.includes, shaders.Includes),
		os.Mkdir(filepath.Dir(w.source), 0o700),
		os.WriteFile(w.source, []byte(glsl), 0o600))
	if err != nil {
		return nil, nil, err
	}
	rulePath := filepath.Join(w.dir, "tarn-rule")
	args := []string{"-MD", "-MF", rulePath, "-MT", "rule", "-o", "-", w.source}
	for _, dir := range slices.Concat(includeDirs, []string{w.includes}) {
		args = append(args, "-I", filepath.Clean(dir))
	}
	code, err = glslc.Run(args...)
	if err != nil {
		return nil, nil, err
	}
	rule, err := os.ReadFile(rulePath)
	return code, w.userFiles(string(rule)), err
}

// userFiles picks the user's files from a make rule. glslc leaves spaces in paths unescaped, so words are
// joined until they name a file.
func (w workspace) userFiles(rule string) (files []string) {
	path := ""
	for word := range strings.SplitSeq(strings.TrimSpace(strings.TrimPrefix(rule, "rule:")), " ") {
		path += word
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			path += " "
			continue
		}
		if !strings.HasPrefix(path, w.dir) {
			files = append(files, filepath.Clean(path))
		}
		path = ""
	}
	slices.Sort(files)
	return slices.Compact(files)
}

// explain puts the names that the user knows in place of the temporary ones.
func (w workspace) explain(name string, err error) error {
	message := strings.NewReplacer(w.source, name, w.includes+string(filepath.Separator), "", w.includes+"/", "").Replace(err.Error())
	switch {
	case strings.HasPrefix(err.Error(), w.source):
		return errors.New(message)
	case message == err.Error():
		return fmt.Errorf("%s: %w", name, err)
	}
	return fmt.Errorf("%s: %s", name, message)
}
