package file

import (
	"errors"
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/gltf"
)

func TestAnErrorHasItsKeyAndItsCause(t *testing.T) {
	files := fstest.MapFS{"in/m.gltf": {Data: []byte(`{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
		"bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"byteLength": 36, "uri": "../m.bin"}]}`)}}
	for model, cause := range map[string]error{"in/m.gltf": gltf.ErrOutside, "absent.glb": fs.ErrNotExist} {
		_, err := Parse([]byte("version = 1\nobject.o.model = '"+model+"'"), "s.toml", Options{FS: files})
		if key, ok := errors.AsType[*scene.KeyError](err); !ok || key.Key != "object.o.model" || !errors.Is(err, cause) {
			t.Errorf("%s: got %v", model, err)
		}
	}
}
