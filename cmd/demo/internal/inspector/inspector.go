// Package inspector is the demo's panel that lists a scene's keys and changes them live. It knows no key: the list
// comes from the scene's own types, and every change is a KEY=VALUE that is checked as a file's is.
package inspector

import (
	"math"
	"slices"
	"strings"

	"github.com/tarn3d/tarn/internal/keytree"
	"github.com/tarn3d/tarn/window"
)

// keysPerFrame bounds the search that one frame does, to a few milliseconds.
const keysPerFrame = 10_000

// Inspector is the panel's state. Give it a scene with Show, and in each frame its input, and then Draw it.
type Inspector struct {
	tree   keytree.Tree
	list   listing
	filter textField

	// chosen and part are the row and the component that keys act on, and top is the first row that is seen.
	chosen, part, top int
	// isSeeking says that no row has been used since the filter changed, so that the search may still choose one.
	isSeeking bool
	// mustScroll asks the next Draw to bring the chosen row into view.
	mustScroll bool
	// value is not nil while one is being typed for the chosen row.
	value *textField
	// step and refused last while the same component stays chosen; see nudge and cycle.
	step    float64
	refused int
	// problem is why the last change was refused.
	problem error

	history history
	layout  layout
	drag    drag
}

// Show turns to a scene, such as one that has been loaded again. The filter and the open tables stay.
func (in *Inspector) Show(tree keytree.Tree) {
	in.tree, in.history, in.drag = tree, history{}, drag{}
	if in.list.open == nil {
		in.list.open = map[string]bool{}
	}
	in.refilter()
}

// filterKey is the filter without the value of an assignment.
func (in *Inspector) filterKey() string {
	key, _, _ := strings.Cut(in.filter.String(), "=")
	return key
}

func (in *Inspector) restart() { in.list.restart(in.tree.Root(), in.filterKey()) }

// relist lists the keys again, after a change that may have added or removed some.
func (in *Inspector) relist() {
	in.restart()
	in.list.reach(in.chosen)
	in.chosen = max(min(in.chosen, len(in.list.rows)-1), 0)
}

// choose moves to a row and one of its components, and scrolls to it.
func (in *Inspector) choose(index, part int) {
	if index > 0 {
		in.list.reach(index)
	}
	in.chosen, in.part = max(min(index, len(in.list.rows)-1), 0), part
	in.isSeeking, in.mustScroll = false, true
	in.value, in.step, in.refused, in.problem = nil, 0, 0, nil
}

// current returns the chosen row, or false if there is none.
func (in *Inspector) current() (entry, bool) {
	in.list.reach(in.chosen)
	return in.entryAt(in.tree.Root(), in.chosen)
}

// entry is a row with what its key now holds.
type entry struct {
	*row
	node keytree.Node
	keytree.Value
}

func (in *Inspector) entryAt(root keytree.Node, index int) (entry, bool) {
	if index < 0 || index >= len(in.list.rows) {
		return entry{}, false
	}
	r := in.list.rows[index]
	n := r.find(root)
	if n == nil {
		return entry{}, false
	}
	return entry{r, n, n.Value()}, true
}

// Type takes one keystroke. It reports false for an Escape that had nothing to cancel, which should close the panel.
func (in *Inspector) Type(stroke window.Keystroke) (staysOpen bool) {
	if stroke.Key == window.KeypadEnter {
		stroke.Key = window.Enter
	}
	switch {
	case in.value != nil:
		in.typeValue(stroke)
	case stroke.Key == window.Escape && len(in.filter.text) == 0:
		return false
	case stroke.Key == window.Escape:
		in.filter = textField{}
		in.refilter()
	case stroke.Rune != 0 || stroke.Key == window.Backspace:
		in.filter.take(stroke)
		in.refilter()
	case stroke.Key == window.Enter && in.isAssignment():
		in.assignFilter()
	case stroke.Key == "Z" && stroke.Control:
		in.problem = nil
		in.history.undo()
		in.relist()
	default:
		in.navigate(stroke)
	}
	return true
}

func (in *Inspector) refilter() {
	in.restart()
	in.choose(0, 0)
	in.isSeeking = true
}

// search goes on with the listing for one frame's time. A key that is named exactly is chosen before others that only contain the word.
func (in *Inspector) search() {
	in.list.walk(keysPerFrame)
	if in.isSeeking && in.list.exact >= 0 {
		in.choose(in.list.exact, 0)
	}
}

func (in *Inspector) isAssignment() bool { return strings.Contains(in.filter.String(), "=") }

// assignFilter applies a whole KEY=VALUE, which can also make a named thing, and leaves its key as the filter.
func (in *Inspector) assignFilter() {
	if in.apply(in.tree.Set(in.filter.String())) {
		in.filter = *newTextField(in.filterKey())
		in.filter.isSelected = false
		in.refilter()
	}
}

// navigationKeys are those that start from the chosen row.
var navigationKeys = []window.Key{
	window.Up, window.Down, window.PageUp, window.PageDown, window.Left, window.Right, window.Enter, window.Tab, window.Delete,
}

func (in *Inspector) navigate(stroke window.Keystroke) {
	if in.isSeeking && slices.Contains(navigationKeys, stroke.Key) {
		in.search() // the key may have come in the same frame as the filter
		in.isSeeking = false
	}
	switch stroke.Key {
	case window.Up:
		in.choose(in.chosen-1, 0)
	case window.Down:
		in.choose(in.chosen+1, 0)
	case window.PageUp:
		in.choose(in.chosen-in.layout.rows(), 0)
	case window.PageDown:
		in.choose(in.chosen+in.layout.rows(), 0)
	case window.Home:
		in.choose(0, 0)
	case window.End:
		in.choose(math.MaxInt, 0)
	case window.Left, window.Right, window.Enter, window.Tab, window.Delete:
		if e, ok := in.current(); ok {
			in.act(e, stroke)
		}
	}
}

// act answers a key that works on the chosen row.
func (in *Inspector) act(e entry, stroke window.Keystroke) {
	direction := 1
	if stroke.Key == window.Left || stroke.Key == window.Tab && stroke.Shift {
		direction = -1
	}
	switch {
	case stroke.Key == window.Delete:
		in.apply(in.tree.Remove(e.node))
		in.relist()
	case stroke.Key == window.Tab:
		in.choose(in.chosen, wrap(in.part+direction, max(len(e.Parts), 1)))
	case stroke.Key == window.Enter:
		in.activate(e)
	case e.Kind == keytree.Real || e.Kind == keytree.Integer:
		in.nudge(e, float64(direction)*pace(stroke.Shift, stroke.Control))
	case e.Kind == keytree.Choice:
		in.cycle(e, direction)
	case e.Kind == keytree.Boolean:
		in.activate(e)
	case e.Kind == keytree.Table && in.list.open[e.key()] != (direction > 0):
		in.activate(e)
	case direction < 0 && in.list.indexOf(e.parent) >= 0:
		in.choose(in.list.indexOf(e.parent), 0)
	}
}

// pace is the steps that one nudge takes.
func pace(shift, control bool) float64 {
	switch {
	case shift:
		return 10
	case control:
		return 0.1
	}
	return 1
}

func (in *Inspector) typeValue(stroke window.Keystroke) {
	e, ok := in.current()
	switch {
	case !ok || stroke.Key == window.Escape:
		in.value, in.problem = nil, nil
	case stroke.Key == window.Enter:
		in.commit(e)
	case stroke.Key == window.Tab:
		if in.commit(e) && in.part+1 < len(e.Parts) {
			in.choose(in.chosen, in.part+1)
			in.startTyping(e)
		}
	default:
		in.value.take(stroke)
	}
}

func wrap(index, count int) int { return (index%count + count) % count }
