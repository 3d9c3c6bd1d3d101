package texanim

import (
	"math"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// likeSource declares an image with the size and format of the first input.
func (n *node) likeSource() { n.newOutput(n.name, n.inputs[0].format(), n.inputs[0].size()) }

// edgeStyle is the push constants of edges.frag.
type edgeStyle struct {
	Color           [4]float32
	Strength, Blend float32
}

func (n *node) outline(e *scene.Edges) {
	n.likeSource()
	n.draw(pass("edges", fragment("edges", flag(n.hasClearColors())), n.source(), n.top().DrawTo(), drawPush(n, func(int64) edgeStyle {
		return edgeStyle{opaque(e.Color), float32(e.Strength), float32(e.Blend)}
	})))
}

// reception is the push constants of bad_tv.frag.
type reception struct {
	Roll, Shift, Split, Noise, Phase float32
	Seed, Tick, Burst                uint32
}

func (n *node) badTV(tv *scene.BadTV) {
	const burstsPerSecond, wobblesPerSecond = 9, 0.2
	n.likeSource()
	seed := n.seed()
	n.draw(pass("bad tv", fragment("bad_tv", flag(n.hasClearColors())), n.source(), n.top().DrawTo(), drawPush(n, func(tick int64) reception {
		seconds := n.seconds(tick)
		return reception{
			Roll: fraction(seconds * tv.Roll), Shift: float32(tv.Shift), Split: float32(tv.Split), Noise: float32(tv.Noise),
			Phase: fraction(seconds * wobblesPerSecond), Seed: seed, Tick: uint32(tick), Burst: uint32(int64(seconds * burstsPerSecond)),
		}
	})))
}

// fraction wraps a phase while it is still a float64, so that it stays smooth however long the run.
func fraction(phase float64) float32 { return float32(phase - math.Floor(phase)) }

func (n *node) normal(normal *scene.Normal) {
	n.newOutput(n.name, vk.RGBA8, n.inputs[0].size())
	n.draw(pass("normal map", fragment("normal"), n.source(), n.top().DrawTo(),
		drawPush(n, func(int64) normalMap { return normalMapOf(normal.Strength, normal.FlipGreen) })))
}

// normalMap is the push constants of normal.frag and water_normal.frag.
type normalMap struct{ Scale [2]float32 }

func normalMapOf(strength float64, flipGreen bool) normalMap {
	r := normalMap{[2]float32{float32(strength), float32(strength)}}
	if flipGreen {
		r.Scale[1] *= -1
	}
	return r
}
