package selftest

import "math"

// checkAmbientOcclusion looks at a floor before a wall. Cosine-weighted rays fill a unit disc evenly, and those that meet
// the wall within the radius fill a segment of it.
func checkAmbientOcclusion(t *trial) {
	const viewHeight = 3.0 // metres
	r := t.show(`
camera = { position = [0, 9, 9], height = 3 }
render = { ambient = [1, 1, 1], ambient_occlusion = true }
object.floor = { shape = "plane", scale = 20, material.shading = "phong" }
object.wall = { shape = "box", position = [0, 2, -0.5], scale = [20, 4, 1], material.shading = "phong" }`)
	frame := r.grid("frame.hdr")
	visibility := t.figure("share of ambient light", 0.1)
	for y := side/2 + 3; y < side; y++ {
		fromWall := min((float64(y)+0.5-side/2)*viewHeight/side*math.Sqrt2, 1)
		segment := math.Acos(fromWall) - fromWall*math.Sqrt(1-fromWall*fromWall)
		visibility.compare(frame.at(side/2, y)[1], 1-segment/math.Pi)
	}
}

// checkTAA moves a white card across black, and then lets it rest with its edge a quarter of the way into a column.
func checkTAA(t *trial) {
	const frames = 24
	r := t.show(pixelMetres + `
render.taa = true
object.card = { shape = "plane", rotation = [90, 0, 0], position = [-7.75, 0, 0], scale = 16, material.unlit = true }`)
	r.dump("frame.hdr")
	r.Scene().Objects[0].Position[0] += 16
	for range frames {
		must(r.Draw())
	}
	frame := r.grid("frame.hdr")
	for _, column := range []struct {
		what     string
		x        int
		coverage float64
	}{{"left behind", side/2 - 8, 0}, {"rear edge", side / 2, 0.75}, {"middle", side/2 + 8, 1}, {"front edge", side/2 + 16, 0.25}} {
		t.figure(column.what, 0.1).compare(frame.at(column.x, side/2)[1], column.coverage)
	}
}
