package file

import (
	"fmt"
	"os"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

func TestAKTX2FileSaysWhetherItIsSRGB(t *testing.T) {
	for _, c := range []struct {
		file, key string
		want      bool
	}{
		{"etc1s-rgb", "", true}, {"etc1s-rgb", "srgb = false", false},
		{"etc1s-grey-linear", "", false}, {"etc1s-grey-linear", "srgb = true", true},
	} {
		text := fmt.Sprintf("version = 1\n[texture.a]\ntype = 'image'\nfile = '%s.ktx2'\n%s", c.file, c.key)
		s, err := Parse([]byte(text), "a.toml", Options{FS: os.DirFS("../internal/ktx2/testdata")})
		if err != nil {
			t.Fatal(err)
		}
		if got := s.Texture("a").Source.(*scene.Image); got.SRGB != c.want || got.Image.Bounds().Empty() {
			t.Errorf("%s with %q: SRGB is %t", c.file, c.key, got.SRGB)
		}
	}
}
