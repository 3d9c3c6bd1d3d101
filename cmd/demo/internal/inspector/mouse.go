package inspector

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/keytree"
)

const (
	pointsPerStep = 4 // of a drag on a number
	rowsPerNotch  = 3
)

// Mouse is its state in one frame.
type Mouse struct {
	At mgl64.Vec2 // in points
	// Pressed and Released are of the first button, and Held is of any.
	Pressed, Released, Held bool
	Wheel                   float64
	Shift, Control          bool
}

// drag is a press of the mouse that has not ended.
type drag struct {
	// isOwn says that the press was on the panel, or with no press that the cursor is there.
	isOwn, wasHeld bool
	// isOnRow and isOnValue say what it hit. A press on a value may become a drag, which has reached x.
	isOnRow, isOnValue bool
	x                  float64
	hasMoved           bool
	hasChanged         bool
	// scrolled is the part of a row that the wheel has turned and the list has not.
	scrolled float64
}

// Point takes the mouse's state, and reports whether the panel is using it, so that the camera should not.
func (in *Inspector) Point(m Mouse) (isUsed bool) {
	d := &in.drag
	if d.wasHeld && !m.Held && !m.Released { // it ended while the panel was closed
		*d = drag{}
	}
	if !d.wasHeld {
		d.isOwn = in.layout.panel.Has(m.At)
	}
	d.wasHeld = m.Held && !m.Released
	if !d.isOwn {
		return false
	}
	rows, rest := math.Modf(d.scrolled - m.Wheel*rowsPerNotch)
	in.top, d.scrolled = in.top+int(rows), rest
	if m.Pressed {
		in.press(m.At)
	}
	if d.isOnValue {
		in.scrub(m)
	}
	if m.Released {
		in.release()
	}
	return true
}

func (in *Inspector) press(at mgl64.Vec2) {
	for line := range in.layout.rows() {
		if !in.layout.row(line).Has(at) {
			continue
		}
		e, ok := in.entryAt(in.tree.Root(), in.top+line)
		if !ok {
			return
		}
		part := 0
		for i := range e.Parts {
			if in.layout.cell(line, i, len(e.Parts)).Has(at) {
				part, in.drag.isOnValue = i, true
			}
		}
		if in.top+line != in.chosen || part != in.part || in.value != nil {
			in.choose(in.top+line, part)
		}
		in.isSeeking = false
		in.drag.isOnRow, in.drag.x = true, at[0]
	}
}

// scrub nudges a number that is dragged sideways.
func (in *Inspector) scrub(m Mouse) {
	steps := math.Trunc((m.At[0] - in.drag.x) / pointsPerStep)
	e, ok := in.current()
	if steps == 0 || !ok || e.Kind != keytree.Real && e.Kind != keytree.Integer {
		return
	}
	in.drag.hasMoved = true
	in.nudge(e, steps*pace(m.Shift, m.Control))
	if in.problem == nil { // otherwise it waits for the mouse to come back
		in.drag.x += steps * pointsPerStep
		in.drag.hasChanged = true
	}
}

// release ends a drag, or acts on a click.
func (in *Inspector) release() {
	ended := in.drag
	in.drag = drag{}
	e, ok := in.current()
	switch {
	case !ok || !ended.isOnRow || ended.hasMoved:
	case ended.isOnValue && e.Kind == keytree.Choice:
		in.cycle(e, 1)
	case ended.isOnValue || e.Parts == nil:
		in.activate(e)
	}
}
