//go:build slow

package gltf

import (
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

func TestSoakEverySettingOfTheCompressors(t *testing.T) {
	checkTwins(t, reference.Make[twins](t, "gltf", "all"))
}
