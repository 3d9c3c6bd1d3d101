package mikktspace

import (
	"encoding/binary"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

// sample is a mesh, and the tangents that another implementation gives its corners.
type sample struct {
	Name                                       string
	Indices, Positions, Normals, UVs, Tangents []byte
}

func unpack[T uint32 | mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4](data []byte) []T {
	values := make([]T, len(data)/binary.Size(*new(T)))
	_, _ = binary.Decode(data, binary.LittleEndian, values)
	return values
}

func checkSamples(t *testing.T, samples []sample) {
	for _, s := range samples {
		got := Tangents(Mesh{unpack[uint32](s.Indices), unpack[mgl32.Vec3](s.Positions), unpack[mgl32.Vec3](s.Normals), unpack[mgl32.Vec2](s.UVs)})
		wrong := 0
		for corner, want := range unpack[mgl32.Vec4](s.Tangents) {
			// The other has a constant where the UVs give no direction, and zero where a sliver's angle rounds to 0.
			isUndefined := got[corner] == mgl32.Vec4{} && want == mgl32.Vec4{1, 0, 0, -1} || want.Vec3() == mgl32.Vec3{}
			if !isUndefined && !(got[corner].Sub(want).Len() < 1e-3) {
				wrong++
				if wrong == 1 {
					t.Errorf("%s: corner %d has %v, want %v", s.Name, corner, got[corner], want)
				}
			}
		}
		if wrong > 0 {
			t.Errorf("%s: %d corners of %d differ", s.Name, wrong, len(got))
		}
	}
}

func TestGivesWhatAnotherImplementationGives(t *testing.T) {
	checkSamples(t, reference.Stored[sample](t))
}
