package draco

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/scene/internal/reference"
)

// sample is a stream, and what Draco's own decoder makes of it.
type sample struct {
	Name, SHA256      string
	Triangles, Points int
	Data              []byte
}

func (s sample) limits() Limits {
	return Limits{Triangles: s.Triangles, Points: s.Points, Attributes: 8, Components: 32}
}

func checkSamples(t *testing.T, samples []sample) {
	for _, s := range samples {
		mesh, err := Decode(s.Data, s.limits())
		if err != nil {
			t.Errorf("%s: %v", s.Name, err)
			continue
		}
		hash := sha256.New()
		_ = binary.Write(hash, binary.LittleEndian, mesh.Indices)
		for _, a := range mesh.Attributes {
			hash.Write(a.Data)
		}
		if mesh.Points != s.Points || hex.EncodeToString(hash.Sum(nil)) != s.SHA256 {
			t.Errorf("%s: its %d points differ from the %d that Draco gives", s.Name, mesh.Points, s.Points)
		}
	}
}

// checkSound decodes any data. It must be refused, or be safe to draw and within the limits.
func checkSound(t *testing.T, data []byte) {
	limits := Limits{Triangles: 2000, Points: 2000, Attributes: 8, Components: 32}
	mesh, err := Decode(data, limits)
	if err != nil {
		return
	}
	if mesh.Points > limits.Points || len(mesh.Indices) > 3*limits.Triangles {
		t.Errorf("%d points and %d indices are past the limits", mesh.Points, len(mesh.Indices))
	}
	if len(mesh.Indices) > 0 && int(slices.Max(mesh.Indices)) >= mesh.Points {
		t.Errorf("index %d is past the %d points", slices.Max(mesh.Indices), mesh.Points)
	}
	for _, a := range mesh.Attributes {
		if len(a.Data) != mesh.Points*a.Components*typeSizes[a.Type] {
			t.Errorf("attribute %d has %d bytes for %d points", a.ID, len(a.Data), mesh.Points)
		}
	}
}

func TestGivesWhatDracoGives(t *testing.T) { checkSamples(t, reference.Stored[sample](t)) }

func TestTruncatedAndDamagedData(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, s := range reference.Stored[sample](t) {
		for length := len(s.Data) - 1; length >= 0; length -= 1 + length/50 {
			if _, err := Decode(s.Data[:length], s.limits()); err == nil {
				t.Errorf("%s: %d bytes of %d were accepted", s.Name, length, len(s.Data))
			}
		}
		for range 150 {
			damaged := slices.Clone(s.Data)
			damaged[random.IntN(1+random.IntN(len(damaged)))] ^= 1 << random.IntN(8)
			checkSound(t, damaged)
		}
	}
}

func TestEachLimitHolds(t *testing.T) {
	for _, s := range reference.Stored[sample](t) {
		for what, lower := range map[string]func(*Limits){
			"triangles": func(l *Limits) { l.Triangles-- }, "vertices": func(l *Limits) { l.Points-- },
			"attributes": func(l *Limits) { l.Attributes = 0 }, "components": func(l *Limits) { l.Components = 2 },
		} {
			limits := s.limits()
			lower(&limits)
			if _, err := Decode(s.Data, limits); err == nil || !strings.Contains(err.Error(), what) {
				t.Errorf("%s with too many %s: %v", s.Name, what, err)
			}
		}
	}
}

func TestOtherStreamsAreNamed(t *testing.T) {
	for data, want := range map[string]string{
		"glTF 2.0 and more":             "not Draco",
		"DRACO\x02\x03\x00\x01\x00\x00": "point cloud",
		"DRACO\x01\x03\x01\x01\x00\x00": "version 1.3",
	} {
		if _, err := Decode([]byte(data), Limits{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", data, err, want)
		}
	}
}

func TestSquareRootAroundLargeSquares(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 10000 {
		root := 1 + random.Int64N(math.MaxUint32)
		square := uint64(root) * uint64(root)
		if squareRoot(square) != root || squareRoot(square-1) != root-1 {
			t.Fatalf("the roots at %d² are %d and %d", root, squareRoot(square-1), squareRoot(square))
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range reference.Stored[sample](f) {
		f.Add(s.Data)
	}
	f.Fuzz(checkSound)
}
