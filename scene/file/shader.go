package file

import (
	"bytes"
	"cmp"
	"hash/fnv"
	"maps"
	"reflect"
	"regexp"
	"strings"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/text"
)

var (
	spirvMagic       = []byte{0x03, 0x02, 0x23, 0x07}
	includeDirective = regexp.MustCompile(`^#\s*include\s*["<](.+?)[">]`)
)

// shaderCode reads a shader's file, or takes its GLSL from the value itself.
func (d *decoder) shaderCode(v *value, key string) (code scene.ShaderCode, err error) {
	if strings.HasSuffix(key, ".glsl") {
		code.Path = d.options.files().Join(d.dir, key)
		code.Text, err = textOf(v, "GLSL")
	} else {
		code.Path, code.Text, err = d.shaderFile(v)
	}
	digest := fnv.New64a()
	include := func(_ string, data []byte) { digest.Write(data) }
	d.readIncludes(d.options.files().Dir(code.Path), code.Path, []byte(code.Text), include, map[string]bool{})
	code.Revision = digest.Sum64()
	return code, cmp.Or(err, spend(&d.spent.shaderBytes, int64(len(code.Text)), maxShaderBytes, "bytes in its shaders"))
}

// shaderFile reads the file that a value names. GLSL is converted to UTF-8, and SPIR-V is left as it is.
func (d *decoder) shaderFile(v *value) (path, code string, err error) {
	path, err = d.path(v)
	if err != nil {
		return path, "", err
	}
	code, err = parseFile(d, path, maxSceneSize, func(data []byte) (string, error) {
		if !bytes.HasPrefix(data, spirvMagic) && !strings.HasSuffix(strings.ToLower(v.text), ".spv") {
			data = text.Decode(data)
		}
		return string(data), nil
	})
	return path, code, err
}

// readIncludes reads the user's includes, so that they are watched and an edit of one is noticed. The compiler
// looks beside the file that includes one and then in the root, which is the first file's folder; both are read.
// Those that are missing are the engine's own, or else the compiler's to report.
func (d *decoder) readIncludes(root, path string, glsl []byte, include func(path string, data []byte), seen map[string]bool) {
	const mostPaths = 512 // two for each of 256 includes
	files := d.options.files()
	for line := range bytes.Lines(glsl) {
		match := includeDirective.FindSubmatch(bytes.TrimSpace(line))
		if match == nil || len(seen) >= mostPaths || d.spent.shaderBytes > maxShaderBytes {
			continue
		}
		for _, folder := range []string{files.Dir(path), root} {
			included := files.Join(folder, string(match[1]))
			if seen[included] {
				continue
			}
			seen[included] = true
			if data, err := files.Read(included, maxSceneSize); err == nil {
				include(included, data)
				d.spent.shaderBytes += int64(len(data))
				d.readIncludes(root, included, data, include, seen)
			}
		}
	}
}

// numbers lays a table of numbers over those that are there.
func (d *decoder) numbers(to reflect.Value, old map[string]float64, v *value, key string) error {
	if v.kind != table {
		return expected("a table of numbers", v)
	}
	numbers := map[string]float64{}
	maps.Copy(numbers, old)
	for _, name := range v.keys {
		each := v.fields[name]
		if each.kind != number {
			return each.fail(key+"."+name, expected("a number", each))
		}
		numbers[name] = each.number
	}
	return store(d, to, numbers, nil)
}
