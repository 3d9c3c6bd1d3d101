package inspector

import (
	"slices"

	"github.com/tarn3d/tarn/window"
)

// textField is one line that is being typed.
type textField struct {
	text  []rune
	caret int
	// isSelected says that typing replaces all of the text.
	isSelected bool
}

func newTextField(text string) *textField {
	runes := []rune(text)
	return &textField{text: runes, caret: len(runes), isSelected: true}
}

// templateField has the caret between two pieces of text.
func templateField(before, after string) *textField {
	return &textField{text: []rune(before + after), caret: len([]rune(before))}
}

func (f *textField) String() string { return string(f.text) }

func (f *textField) take(stroke window.Keystroke) {
	erases := stroke.Key == window.Backspace || stroke.Key == window.Delete
	if f.isSelected && (stroke.Rune != 0 || erases) {
		*f = textField{}
	}
	switch {
	case stroke.Rune != 0:
		f.text = slices.Insert(f.text, f.caret, stroke.Rune)
		f.caret++
	case stroke.Key == window.Backspace && f.caret > 0:
		f.text = slices.Delete(f.text, f.caret-1, f.caret)
		f.caret--
	case stroke.Key == window.Delete && f.caret < len(f.text):
		f.text = slices.Delete(f.text, f.caret, f.caret+1)
	case stroke.Key == window.Left:
		f.caret = max(f.caret-1, 0)
	case stroke.Key == window.Right:
		f.caret = min(f.caret+1, len(f.text))
	case stroke.Key == window.Home:
		f.caret = 0
	case stroke.Key == window.End:
		f.caret = len(f.text)
	default:
		return
	}
	f.isSelected = false
}
