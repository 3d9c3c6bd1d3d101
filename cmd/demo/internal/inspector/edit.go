package inspector

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/internal/keytree"
)

// activate does what a row is for: it opens or closes a table, adds one, toggles a boolean, or starts typing a value.
func (in *Inspector) activate(e entry) {
	switch e.Kind {
	case keytree.Table:
		in.list.open[e.key()] = !in.list.open[e.key()]
		in.relist()
	case keytree.Absent:
		in.list.open[e.key()] = true
		if e.HasNames {
			in.value = templateField("{ new = { ", " } }")
		} else if !in.set(e, "{}") { // it needs some keys, as the error says
			in.value = templateField("{ ", " }")
		}
	case keytree.Boolean:
		in.setPart(e, strconv.FormatBool(in.partOf(e) != "true"))
	default:
		in.startTyping(e)
	}
}

func (in *Inspector) partOf(e entry) string {
	if in.part >= len(e.Parts) {
		return ""
	}
	return e.Parts[in.part]
}

func (in *Inspector) startTyping(e entry) { in.value = newTextField(in.partOf(e)) }

// commit sets what was typed, and reports whether it was taken. In a component, what is no number is the whole value, such as
// #ff8000 for a colour.
func (in *Inspector) commit(e entry) (taken bool) {
	text := in.value.String()
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	isNumeric := e.Kind == keytree.Real || e.Kind == keytree.Integer
	switch {
	case in.value.isSelected: // nothing was typed
		taken = true
	case isNumeric && err == nil: // this also takes .5, which is not TOML
		taken = in.setPart(e, strconv.FormatFloat(number, 'g', -1, 64))
	case e.Kind == keytree.Choice || e.Kind == keytree.Text:
		taken = in.setPart(e, text)
	default:
		taken = in.set(e, text)
	}
	if taken {
		in.value, in.step = nil, 0
	}
	return taken
}

// nudge adds some steps to a number. The step is chosen at the first nudge and then kept, or a number could never reach zero.
func (in *Inspector) nudge(e entry, steps float64) {
	number, _ := strconv.ParseFloat(in.partOf(e), 64)
	if in.step == 0 {
		in.step = stepFor(e.Value)
	}
	change := steps * in.step
	if e.Kind == keytree.Integer {
		change = math.Copysign(math.Ceil(math.Abs(change)), change)
	}
	// Rounding drops the error of the sum, which would otherwise show as 0.30000000000000004.
	decimals := max(2-int(math.Round(math.Log10(in.step))), 0)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number+change, 'f', decimals, 64), 64)
	in.setPart(e, strconv.FormatFloat(rounded+0, 'g', -1, 64)) // the sum drops a zero's sign
}

// stepFor is a power of ten, from a hundredth to a tenth of the largest component.
func stepFor(v keytree.Value) float64 {
	if v.Kind == keytree.Integer || v.Step > 0 {
		return cmp.Or(v.Step, 1)
	}
	largest := 0.0
	for _, part := range v.Parts {
		number, _ := strconv.ParseFloat(part, 64)
		largest = max(largest, math.Abs(number))
	}
	return math.Pow(10, math.Ceil(math.Log10(cmp.Or(largest, 1)))-2)
}

// cycle moves to the next or the last choice. After one that is refused, the next try goes past it.
func (in *Inspector) cycle(e entry, direction int) {
	choices := e.node.Choices()
	if len(choices) == 0 {
		return
	}
	in.refused += direction
	if in.setPart(e, choices[wrap(slices.Index(choices, in.partOf(e))+in.refused, len(choices))]) {
		in.refused = 0
	}
}

// setPart changes the chosen component, and reports whether the scene took that.
func (in *Inspector) setPart(e entry, part string) bool {
	if in.part >= len(e.Parts) {
		return false
	}
	e.Parts = slices.Clone(e.Parts)
	e.Parts[in.part] = part
	if e.Kind != keytree.Real && e.Kind != keytree.Integer {
		return in.set(e, e.TOML())
	}
	return in.assign(e, e.TOML()) // a number adds and removes no keys, so the list stands
}

func (in *Inspector) set(e entry, value string) bool {
	taken := in.assign(e, value)
	if taken {
		in.relist()
	}
	return taken
}

func (in *Inspector) assign(e entry, value string) bool {
	key := e.key()
	if table := e.parent.find(in.tree.Root()); table.Value().IsArray {
		key, value = e.parent.key(), keytree.ArrayTOML(table, e.index, value)
	}
	return in.apply(in.tree.Set(key + "=" + value))
}

// apply notes the outcome of a change, and reports whether it was made.
func (in *Inspector) apply(undo func(), err error) bool {
	in.problem = err
	if err == nil {
		in.history.add(undo, in.drag.hasChanged)
	}
	return err == nil
}

// BeginFrame says that the changes so far have been drawn without fault.
func (in *Inspector) BeginFrame() { in.history.drawn = len(in.history.changes) }

// Refuse takes back the changes of this frame, for an error that only the renderer could find, such as a shader that does not
// compile. It shows the error, and reports false if there were none to blame.
func (in *Inspector) Refuse(err error) bool {
	if in.history.drawn >= len(in.history.changes) {
		return false
	}
	for in.history.drawn < len(in.history.changes) {
		in.history.pop()
	}
	in.relist()
	in.problem = err
	return true
}

// history has the ways to take changes back, oldest first.
type history struct {
	changes []change
	// drawn counts those that a frame has shown.
	drawn int
}

type change struct {
	undo func()
	// continues joins it to the one before, so that a whole drag is undone at once.
	continues bool
}

func (h *history) add(undo func(), continues bool) {
	h.changes = append(h.changes, change{undo, continues})
}

func (h *history) pop() (last change) {
	last, h.changes = h.changes[len(h.changes)-1], h.changes[:len(h.changes)-1]
	h.drawn = min(h.drawn, len(h.changes))
	last.undo()
	return last
}

func (h *history) undo() {
	for more := true; more && len(h.changes) > 0; {
		more = h.pop().continues
	}
}
