package texanim

import (
	"cmp"

	"github.com/tarn3d/tarn/graph"
)

// step adds a pass that runs each tick.
func (n *node) step(p graph.Pass) {
	p.When, p.Subject = graph.EachTick, cmp.Or(p.Subject, n.name)
	n.graph.Add(p)
}

// eachTick calls a function before every tick, with the number of those that have run.
func (n *node) eachTick(prepare func(tick int64) error) {
	n.graph.Prepare(graph.EachTick, func(clock graph.Clock) error {
		n.dirty = true
		if err := prepare(clock.Tick); err != nil {
			return n.blame(err)
		}
		return nil
	})
}

// stepPush feeds a step's push constants from the settings as they are at each tick.
func stepPush[T any](n *node, read func(tick int64) T) graph.Use {
	var value T
	n.eachTick(func(tick int64) error {
		value = read(tick)
		return nil
	})
	return graph.Push(&value)
}

// draw adds a pass to those that make the image.
func (n *node) draw(p graph.Pass) { n.drawing = append(n.drawing, p) }

// drawPush feeds a drawing's push constants from the settings, and redraws when they change.
func drawPush[T comparable](n *node, read func(tick int64) T) graph.Use {
	var value T
	n.polls = append(n.polls, func(tick int64) {
		now := read(tick)
		if now != value {
			value = now
			n.dirty = true
		}
	})
	return graph.Push(&value)
}

// addFramePasses adds the node's frame passes to a graph once, after those of its inputs.
func (n *node) addFramePasses(g *graph.Graph) {
	if n == nil || n.framedIn == g {
		return
	}
	n.framedIn = g
	for _, input := range n.inputs {
		input.addFramePasses(g)
	}
	n.addRefresh(g)
	for _, pass := range n.exports {
		g.Add(pass)
	}
}

// addRefresh adds the passes that bring the image, its mip levels and its premultiplied copy up to date.
func (n *node) addRefresh(g *graph.Graph) {
	if !n.isFrozen {
		n.addDrawing(g, graph.EachFrame)
		n.addMipmaps(g)
	}
	if n.premultiplied != nil {
		n.addPremultipliedFrames(g)
	}
}

// addDrawing adds the passes that redraw a dirty image. The last one marks all that reads it as dirty.
func (n *node) addDrawing(g *graph.Graph, when graph.Phase) {
	g.Prepare(when, func(clock graph.Clock) error {
		if when == graph.EachTick {
			clock.Tick++ // the image shows the tick that is about to run
		}
		for _, poll := range n.polls {
			poll(clock.Tick)
		}
		return nil
	})
	for i, p := range n.drawing {
		idle := p.Skip
		last := i == len(n.drawing)-1
		p.When, p.Subject = when, cmp.Or(p.Subject, n.name)
		p.Skip = func() bool {
			skip := !n.dirty || idle != nil && idle()
			if n.dirty && last {
				n.drawn()
			}
			return skip
		}
		g.Add(p)
	}
}

// drawn notes that the image's first level has changed.
func (n *node) drawn() {
	n.dirty = false
	n.drawings++
	n.mipmapsDirty = true
	if n.premultiplied != nil {
		n.premultiplied.dirty = true
	}
	for _, reader := range n.readers {
		reader.dirty = true
	}
}

// addMipmaps adds the passes that rebuild the mip levels after the first has changed.
func (n *node) addMipmaps(g *graph.Graph) {
	levels := n.output.Desc().Levels
	if levels == 1 || n.output.Name() != n.name && n.loaded { // another texture owns the image
		return
	}
	asked := 0 // each level's pass asks in turn, and the last one clears the flag
	g.Mipmaps("texanim/mipmaps", graph.EachFrame, n.output, func() bool {
		skip := !n.mipmapsDirty
		asked = (asked + 1) % (levels - 1)
		if asked == 0 {
			n.mipmapsDirty = false
		}
		return skip
	})
}
