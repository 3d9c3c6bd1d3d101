package inspector

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tarn3d/tarn/cmd/demo/internal/canvas"
	"github.com/tarn3d/tarn/internal/keytree"
	"github.com/tarn3d/tarn/scene"
)

// textInset keeps text from the edge of its field, in points.
const textInset = 4

var (
	numberColor = scene.SRGB(0xf0c987)
	choiceColor = scene.SRGB(0x9fdcb0)
)

// hints says what can be done with each kind of row.
var hints = map[keytree.Kind]string{
	keytree.Table:   "Enter opens and closes",
	keytree.Absent:  "Enter adds it",
	keytree.Boolean: "Enter toggles",
	keytree.Real:    "← → or a drag nudges · Enter types",
	keytree.Integer: "← → or a drag nudges · Enter types",
	keytree.Choice:  "← → cycles · Enter types",
	keytree.Text:    "Enter types",
	keytree.Other:   "Enter types TOML, or a file's name",
}

// Draw draws the panel with the scene's present values. It reads only the rows that are seen.
func (in *Inspector) Draw(c *canvas.Canvas) {
	in.layout = newLayout(c)
	in.search()
	if in.mustScroll {
		in.top, in.mustScroll = max(min(in.top, in.chosen), in.chosen-in.layout.rows()+1), false
	}
	in.top = max(min(in.top, len(in.list.rows)-in.layout.rows()), 0)

	c.Fill(in.layout.panel, canvas.Panel, canvas.PanelOpacity)
	in.drawFilter(c)
	root := in.tree.Root()
	for line := range in.layout.rows() {
		if e, ok := in.entryAt(root, in.top+line); ok {
			in.drawRow(c, line, e)
		}
	}
	in.drawScrollBar(c)
	in.drawFooter(c, root)
}

func (in *Inspector) drawFilter(c *canvas.Canvas) {
	box := in.layout.filter()
	c.Fill(box, canvas.Field, 1)
	if len(in.filter.text) == 0 {
		c.Text(box.X+2*textInset, box.Y+2, "Type to filter, or KEY=VALUE", canvas.Dim)
	}
	count := ""
	if in.list.isFiltered() {
		count = strconv.Itoa(len(in.list.rows))
	}
	if !in.list.isComplete() {
		count += "…"
	}
	countWidth := float64(len([]rune(count))*canvas.Advance + 2*textInset)
	c.Mono(box.X+box.Width-countWidth, box.Y+2, count, canvas.Dim)
	box.Width -= countWidth
	drawField(c, box, &in.filter, in.value == nil)
}

// drawField draws as much of the text before the caret, and after it, as there is room for.
func drawField(c *canvas.Canvas, box canvas.Box, f *textField, hasCaret bool) {
	room := charactersIn(box.Width - 2*textInset)
	first := max(f.caret-room, 0)
	shown := f.text[first:min(first+room, len(f.text))]
	x, y := box.X+textInset, box.Y+(box.Height-canvas.LineHeight)/2
	if f.isSelected {
		c.Fill(canvas.Box{X: x, Y: y + 3, Width: float64(len(shown) * canvas.Advance), Height: canvas.LineHeight - 6}, canvas.Accent, 0.35)
	}
	c.Mono(x, y, oneLine(string(shown)), canvas.Bright)
	if hasCaret {
		c.Fill(canvas.Box{X: x + float64((f.caret-first)*canvas.Advance), Y: y + 3, Width: 1, Height: canvas.LineHeight - 6}, canvas.Accent, 1)
	}
}

func charactersIn(width float64) int { return max(int(width/canvas.Advance), 1) }

func oneLine(text string) string { return strings.ReplaceAll(text, "\n", "¶") }

func (in *Inspector) drawRow(c *canvas.Canvas, line int, e entry) {
	box, whole := in.layout.row(line), in.layout.cell(line, 0, 1)
	isChosen := in.top+line == in.chosen
	if isChosen {
		c.Fill(box, canvas.Chosen, 1)
		c.Fill(canvas.Box{X: box.X, Y: box.Y, Width: 2, Height: box.Height}, canvas.Accent, 1)
	}
	nameEnd := whole.X - textInset
	if e.Color != nil {
		const side = 12
		nameEnd -= side + textInset
		c.Fill(canvas.Box{X: nameEnd + textInset, Y: box.Y + (box.Height-side)/2, Width: side, Height: side}, displayable(*e.Color), 1)
	}
	in.drawName(c, box, nameEnd, e)
	switch {
	case isChosen && in.value != nil:
		in.drawTyping(c, line, e)
	case e.Kind == keytree.Absent:
		c.Mono(whole.X+textInset, box.Y, "+ add", canvas.Dim)
	case e.HasNames:
		c.Mono(whole.X+textInset, box.Y, strconv.Itoa(e.node.Len()), canvas.Dim)
	default:
		for part := range e.Parts {
			in.drawCell(c, line, e, part, isChosen && part == in.part)
		}
	}
}

// displayable scales a colour that is brighter than white, so that it keeps its hue.
func displayable(c scene.Color) scene.Color {
	peak := max(c[0], c[1], c[2], 1)
	return scene.Color{max(c[0], 0) / peak, max(c[1], 0) / peak, max(c[2], 0) / peak}
}

// drawName draws a row's own name in the tree, or in a filtered list its whole key.
func (in *Inspector) drawName(c *canvas.Canvas, box canvas.Box, end float64, e entry) {
	x := box.X + margin
	color := canvas.Bright
	if e.Kind == keytree.Absent {
		color = canvas.Dim
	}
	if in.list.isFiltered() {
		room := charactersIn(end - x)
		name := canvas.Head(e.name, room)
		tables := tablesOf(e.row, room-utf8.RuneCountInString(name))
		c.Mono(x, box.Y, oneLine(tables), canvas.Dim)
		c.Mono(x+float64(utf8.RuneCountInString(tables)*canvas.Advance), box.Y, oneLine(name), color)
		return
	}
	x += float64(e.depth * indent)
	if e.Kind == keytree.Table {
		marker := "►"
		if in.list.open[e.key()] {
			marker = "▼"
		}
		c.Mono(x, box.Y, marker, canvas.Accent)
	}
	x += indent
	c.Mono(x, box.Y, oneLine(canvas.Head(e.name, charactersIn(end-x))), color)
}

// tablesOf names the tables round a row in so many characters. What it keeps longest is the second, which is a thing's own name.
func tablesOf(r *row, room int) string {
	var names []string
	for table := r.parent; table.parent != nil; table = table.parent {
		names = slices.Insert(names, 0, table.name+".")
	}
	if len(names) > 1 && utf8.RuneCountInString(strings.Join(names, "")) > room {
		names = names[1:]
	}
	if room < 1 {
		return ""
	}
	return canvas.Head(strings.Join(names, ""), room)
}

// drawTyping draws the value that is being typed in its component's place, or over them all if it needs the room.
func (in *Inspector) drawTyping(c *canvas.Canvas, line int, e entry) {
	box := in.layout.cell(line, in.part, max(len(e.Parts), 1))
	if len(in.value.text) > charactersIn(box.Width-2*textInset) {
		box = in.layout.cell(line, 0, 1)
	}
	for part := range e.Parts {
		in.drawCell(c, line, e, part, false)
	}
	c.Fill(canvas.Box{X: box.X - 1, Y: box.Y - 1, Width: box.Width + 2, Height: box.Height + 2}, canvas.Accent, 1)
	c.Fill(box, canvas.Panel, 1)
	drawField(c, box, in.value, true)
}

func (in *Inspector) drawCell(c *canvas.Canvas, line int, e entry, part int, isChosen bool) {
	box := in.layout.cell(line, part, len(e.Parts))
	text, color, room := e.Parts[part], canvas.Bright, charactersIn(box.Width-textInset)
	switch {
	case e.Kind == keytree.Real || e.Kind == keytree.Integer:
		text, color = shorten(text, room), numberColor
	case text == "true" && e.Kind == keytree.Boolean:
		color = canvas.Accent
	case text == "" || e.Kind == keytree.Boolean:
		text, color = cmp.Or(text, "–"), canvas.Dim
	case e.Kind == keytree.Choice:
		color = choiceColor
	}
	c.Fill(box, canvas.Field, 1)
	if isChosen {
		c.Fill(canvas.Box{X: box.X, Y: box.Y + box.Height - 1, Width: box.Width, Height: 1}, canvas.Accent, 1)
	}
	c.Mono(box.X+textInset, in.layout.row(line).Y, oneLine(canvas.Head(text, room)), color)
}

// shorten drops a number's last digits until it fits some characters.
func shorten(text string, room int) string {
	const longest = 9 // characters that are worth reading
	number, _ := strconv.ParseFloat(text, 64)
	for digits := 6; len(text) > min(room, longest) && digits > 0; digits-- {
		text = strconv.FormatFloat(number, 'g', digits, 64)
	}
	return text
}

func (in *Inspector) drawScrollBar(c *canvas.Canvas) {
	const width, shortest = 3, 16
	seen, all := float64(in.layout.rows()), float64(len(in.list.rows))
	if all <= seen {
		return
	}
	track := seen * canvas.LineHeight
	height := max(track*seen/all, shortest)
	y := headerHeight + (track-height)*float64(in.top)/(all-seen)
	c.Fill(canvas.Box{X: c.Width - 2*width, Y: y, Width: width, Height: height}, canvas.Dim, 0.6)
}

// drawFooter says what the chosen key is and what can be done with it, or why a change was refused.
func (in *Inspector) drawFooter(c *canvas.Canvas, root keytree.Node) {
	panel := in.layout.panel
	x, y, width := panel.X+margin, panel.Height-footerHeight, panel.Width-2*margin
	c.Fill(canvas.Box{X: x, Y: y + 2, Width: width, Height: 1}, canvas.Field, 1)
	e, ok := in.entryAt(root, in.chosen)
	switch {
	case in.problem != nil:
		const longest = 400 // characters
		c.Card(x, -margin, width, canvas.Head(in.problem.Error(), longest), canvas.Alarm)
	case ok:
		c.Mono(x, y+6, canvas.Tail(e.key(), charactersIn(width)), canvas.Bright)
		c.Text(x, y+6+canvas.LineHeight, in.hint(e), canvas.Dim)
	case in.isAssignment():
		c.Text(x, y+6, "Enter sets it", canvas.Dim)
	case in.list.isComplete():
		c.Text(x, y+6, "No key has all those words", canvas.Dim)
	}
}

func (in *Inspector) hint(e entry) string {
	switch {
	case in.value != nil:
		return "Enter sets it · Esc leaves it"
	case in.isAssignment():
		return "Enter sets it"
	case e.Optional:
		return fmt.Sprint(hints[e.Kind], " · Delete removes it")
	case len(e.Parts) > 1:
		return fmt.Sprint(hints[e.Kind], " · Tab moves across")
	}
	return fmt.Sprint(hints[e.Kind], " · Ctrl+Z undoes")
}
