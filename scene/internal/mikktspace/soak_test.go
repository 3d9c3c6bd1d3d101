//go:build slow

package mikktspace

import (
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

func TestSoakLargerMeshes(t *testing.T) {
	checkSamples(t, reference.Make[sample](t, "mikktspace", "all"))
}
