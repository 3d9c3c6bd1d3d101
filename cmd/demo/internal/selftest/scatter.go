package selftest

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// pixelMetres is an orthographic camera that looks along -Z, and in whose image a pixel is a metre wide.
const pixelMetres = "camera = { position = [0, 0, 100], height = 64 }\n"

// checkNearestScatter displaces two cards along their normals, from behind a red screen to in front of it. The blue
// one is turned by 30°, so it also moves sideways by half as far. The green one lands over its lower half.
func checkNearestScatter(t *trial) {
	white := &image.Gray{Pix: []byte{255}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}
	r := t.show(pixelMetres+`
object.screen = { shape = "plane", position = [0, 0, 10], rotation = [90, 0, 0], scale = 80, material = { unlit = true, color = [1, 0, 0] } }
object.green = { shape = "plane", position = [0, -16, 0], rotation = [90, 0, 0], scale = [64, 1, 32], material = { unlit = true, color = [0, 1, 0] } }
object.blue = { shape = "plane", rotation = [90, 30, 0], scale = [18.4752, 1, 20], material = { unlit = true, color = [0.25, 0.5, 1] } }
scatter.far = { object = "green", displace = { map = "white", amount = 40 } }
scatter.aside = { object = "blue", displace = { map = "white", amount = 24 } }`, dataTexture("white", white))
	const shift, halfWidth, halfHeight = 12, 8, 10
	frame := r.grid("frame.hdr")
	color := t.figure("colour", 0.01)
	for x, y := range frame.texels() {
		got := mgl64.Vec3(frame.at(x, y))
		right, up := float64(x)+0.5-side/2, side/2-float64(y)-0.5
		beyondBlue := max(math.Abs(right-shift)-halfWidth, up-halfHeight)
		switch { // a pixel next to an edge is not judged
		case up < -1:
			color.compareVectors(got, mgl64.Vec3{0, 1, 0})
		case up > 1 && beyondBlue < -1:
			color.compareVectors(got, mgl64.Vec3{0.25, 0.5, 1})
		case up > 1 && beyondBlue > 1:
			color.compareVectors(got, mgl64.Vec3{1, 0, 0})
		}
	}
}

// checkSummedScatter lands 4,096 particles on 16 pixels, so that an atomic addition that is lost shows in the total.
func checkSummedScatter(t *trial) {
	const count, each = 4096, 1.0 / 256
	r := t.show(pixelMetres + `
particles.p = { count = 4096, position = [6, 10, 0], box = [3.9, 3.9, 0], size = 0 }
scatter.sum = { order = "add", points = { particles = "p", color = [0.00390625, 0, 0] } }`)
	frame := r.grid("frame.hdr")
	want := frame.blank()
	for _, p := range r.particles() {
		want.at(int(side/2+p.position[0]), int(side/2-p.position[1]))[0] += each
	}
	// A particle on the line between two pixels may land on either.
	t.figure("light on a pixel", 0.01).compareChannel(frame, want, 0)
	var total float64
	for x, y := range frame.texels() {
		total += frame.at(x, y)[0]
	}
	t.figure("in all", 0.02).compare(total, count*each)
}

// checkHistogram counts the levels of noise.
func checkHistogram(t *trial) {
	img := noise(131, 77)
	r := t.show("", dataTexture("noise", img))
	var want [4][256]float64
	levels := gridOf(img)
	for x, y := range levels.texels() {
		texel := levels.at(x, y)
		red, green, blue := int(texel[0]), int(texel[1]), int(texel[2])
		for row, bin := range [4]int{red, green, blue, (54*red + 183*green + 19*blue) >> 8} {
			want[row][bin]++
		}
	}

	got, err := r.Histogram("texture.noise")
	must(err)
	count := t.figure("count in a bin", 0)
	for row := range want {
		for bin := range want[row] {
			count.compare(float64(got[row][bin]), want[row][bin])
		}
	}

	var bits float64
	for _, inBin := range want[3] {
		if inBin > 0 {
			share := inBin / float64(levels.width*levels.height)
			bits -= share * math.Log2(share)
		}
	}
	entropy, err := r.Entropy("texture.noise")
	must(err)
	t.figure("entropy in bits", 1e-3).compare(entropy, bits)
}
