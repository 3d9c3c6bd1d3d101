package storm

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/cmd/demo/internal/modelling"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/hdr"
)

// The ship's axes have their origin amidships on the waterline, with the bow towards +Z and port towards +X. A station
// runs from 0 at the transom to 1 at the stem. Lengths are in metres.
const (
	beam, draught = 8.0, 3.0
	// stations is how many strips make up each side.
	stations = 32
)

// sheerAt is the height of the deck's edge, which is lowest a little aft of amidships.
func sheerAt(station float64) float64 {
	const lowest = 0.36
	rise := 7.2
	if station < lowest {
		rise = 4
	}
	return 2.3 + rise*(station-lowest)*(station-lowest)
}

// keelAt is the height of the bottom, which sweeps up to the transom and is rounded at the forefoot.
func keelAt(station float64) float64 {
	return -draught + 2.3*(1-modelling.Smoothstep(0, 0.3, station)) + 1.2*math.Pow(station, 14)
}

// hullPoint is the point of the port side at a station and a height.
func hullPoint(station, height float64) vec {
	const widest = 0.46 // station
	// The waterlines are fine at the bow and grow fuller towards the deck, which gives the flare.
	above := max(height, 0) / sheerAt(1)
	fullness := 2 + 1.9*above*above
	forward := max(station-widest, 0) / (1 - widest)
	plan := (0.78 + 0.22*math.Sin(math.Pi/2*min(station/widest, 1))) * (1 - math.Pow(forward, fullness))

	// A section is a superellipse, from the keel to a little above the waterline.
	keel := keelAt(station)
	depth := mgl64.Clamp((0.8-height)/(0.8-keel), 0, 1)
	section := math.Pow(1-math.Pow(depth, 2.4), 0.55)

	transom := -14 - 0.22*height
	stem := 12.8 + 0.36*height + 0.9*above*above
	return vec{beam / 2 * plan * section, height, transom + (stem-transom)*station}
}

// deckEdge is the point of the port side at the deck.
func deckEdge(station float64) vec { return hullPoint(station, sheerAt(station)) }

// deckAt is the point of the deck's centre line at some z.
func deckAt(z float64) vec {
	low, high := 0.0, 1.0
	for range 20 { // bisection
		middle := (low + high) / 2
		if deckEdge(middle)[2] < z {
			low = middle
		} else {
			high = middle
		}
	}
	return vec{0, sheerAt(low), z}
}

// onSide mirrors a point of the port side, which is 1, if the side is -1.
func onSide(side float64, p vec) vec { return vec{side * p[0], p[1], p[2]} }

var sides = [...]float64{1, -1}

// displacement is the cubic metres of the hull below its waterline, by the midpoint rule.
func displacement() (volume float64) {
	const steps = 64
	for i := range steps {
		station := (float64(i) + 0.5) / steps
		thickness := -keelAt(station) / steps
		for j := range steps {
			height := -(float64(j) + 0.5) * thickness
			length := (hullPoint(1, height)[2] - hullPoint(0, height)[2]) / steps
			volume += 2 * hullPoint(station, height)[0] * thickness * length
		}
	}
	return volume
}

// strake is a band of the hull's paint, between two heights that depend on the station.
type strake struct {
	material    *scene.Material
	top, bottom func(station float64) float64
	rows        int
}

func (w *shipyard) addHull() {
	bootTop := func(station float64) float64 { return 0.45 + 0.35*station*station }
	rubbingStrake := func(station float64) float64 { return sheerAt(station) - 0.65 - 0.5*station*station }
	for _, s := range []strake{
		{w.white, sheerAt, rubbingStrake, 2},
		{w.topsides, rubbingStrake, bootTop, 5},
		{w.antifouling, bootTop, keelAt, 8},
	} {
		w.addStrake(s)
	}
	w.add(modelling.Surface(2, stations, w.deck, func(u, v float64) vec { return onSide(2*u-1, deckEdge(crowded(v))) }))
	for _, side := range sides {
		w.addTube(w.black, 0.09, stations, func(along float64) vec {
			station := crowded(along)
			return onSide(side, hullPoint(station, rubbingStrake(station)))
		})
		// An anchor hangs from its hawse pipe.
		hawse, crown := onSide(side, hullPoint(0.9, 3.1)), onSide(side, hullPoint(0.905, 2.1).Add(vec{0.12, 0, 0}))
		w.addRod(w.black, 0.1, hawse, crown)
		for _, station := range []float64{0.888, 0.922} {
			w.addRod(w.black, 0.1, crown, onSide(side, hullPoint(station, 2.55).Add(vec{0.1, 0, 0})))
		}
	}
	w.addBlock(w.antifouling, vec{0, -1.9, -12.9}, vec{0.2, 2.1, 1.5})  // the rudder
	w.addBlock(w.antifouling, vec{0, -2.1, -8.2}, vec{0.35, 1.75, 6.2}) // the skeg
}

// crowded spaces stations more closely towards the bow, where the hull curves most.
func crowded(along float64) float64 { return along * (1.6 - 0.6*along) }

// addStrake adds a band to both sides and the transom.
func (w *shipyard) addStrake(s strake) {
	port := func(station, down float64) vec {
		down = math.Sin(math.Pi / 2 * down) // more rows at the bottom, for the turn of the bilge
		return hullPoint(station, s.top(station)*(1-down)+s.bottom(station)*down)
	}
	w.add(modelling.Surface(stations, s.rows, s.material, func(u, v float64) vec { return port(crowded(1-u), v) }))
	w.add(modelling.Surface(stations, s.rows, s.material, func(u, v float64) vec { return onSide(-1, port(crowded(u), v)) }))
	w.add(modelling.Surface(1, s.rows, s.material, func(u, v float64) vec { return onSide(1-2*u, port(0, v)) }))
}

// weathered is a paint with streaks of rust that run down from its top. The rust is a share from 0 to 1.
func weathered(name string, paint uint32, rust float64) *scene.Material {
	const width, height = 512, 64
	clean, rusty := vec(scene.SRGB(paint)), vec(scene.SRGB(0x5a2c14))
	pixels := hdr.New(width, height)
	for y := range height {
		for x := range width {
			u, v := float64(x)/width, float64(y)/height
			streak := modelling.Smoothstep(0.5, 0.85, fbm(mgl64.Vec2{70 * u, 0.8 * v}, 3)-0.12*v)
			grime := 0.72 + 0.45*fbm(mgl64.Vec2{22 * u, 3 * v}, 4)
			pixels.Pix[y*width+x] = toPixel(mix(clean, rusty, rust*streak).Mul(min(grime, 1)))
		}
	}
	m := modelling.Plain(0xffffff, 0.35)
	m.ColorMap.Texture = scene.NewTexture(name, scene.NewImage(pixels))
	m.ColorMap.Texture.Wrap[1] = scene.WrapClamp
	return m
}
