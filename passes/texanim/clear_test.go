package texanim_test

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

// holed is an image of random colours, a third of which are clear and hide one grey.
func holed(hidden byte) *scene.Texture {
	img, random := image.NewNRGBA(image.Rect(0, 0, 24, 24)), rand.New(rand.NewPCG(1, 2))
	for i := 0; i < len(img.Pix); i += 4 {
		texel := [4]byte{hidden, hidden, hidden, 0}
		if random.IntN(3) > 0 {
			texel = [4]byte{byte(random.Int()), byte(random.Int()), byte(random.Int()), 255}
		}
		copy(img.Pix[i:], texel[:])
	}
	return scene.NewTexture("", scene.NewImage(img))
}

func TestNoFilterShowsTheColourOfAClearTexel(t *testing.T) {
	r, places := newRig(t), data("places", randomImage(size(24, 24)))
	for name, filter := range map[string]func(*scene.Texture) scene.Source{
		"blur":     func(t *scene.Texture) scene.Source { return scene.NewBlur(t) },
		"frosted":  func(t *scene.Texture) scene.Source { return scene.NewFrosted(t) },
		"convolve": func(t *scene.Texture) scene.Source { return scene.NewConvolve(t) },
		"edges": func(t *scene.Texture) scene.Source {
			edges := scene.NewEdges(t)
			edges.Blend = 0.5
			return edges
		},
		"bad tv": func(t *scene.Texture) scene.Source {
			tv := scene.NewBadTV(t)
			tv.Split, tv.Noise = 0.1, 0
			return tv
		},
		"lookup": func(t *scene.Texture) scene.Source {
			lookup := scene.NewLookup(places)
			lookup.Table = t
			return lookup
		},
	} {
		var shown [2][]byte // over black
		for i, hidden := range []byte{0, 255} {
			r.load(scene.NewTexture("it", filter(holed(hidden))))
			for _, texel := range dump[[4]byte](r, "texture.it") {
				for _, value := range texel[:3] {
					shown[i] = append(shown[i], byte(int(value)*int(texel[3])/255))
				}
			}
		}
		wantClose(t, name, shown[1], shown[0], 1)
	}
}
