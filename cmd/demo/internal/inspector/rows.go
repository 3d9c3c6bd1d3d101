package inspector

import (
	"slices"
	"strings"

	"github.com/tarn3d/tarn/internal/keytree"
)

// row is a line of the list. It keeps the way to its key and not the key's node, as an edit may replace the tables
// on that way, such as a material that was shared.
type row struct {
	parent *row // nil for the scene itself
	index  int  // among its parent's keys
	name   string
	depth  int
}

// key returns the dotted key, as --set takes it.
func (r *row) key() string {
	if r.parent == nil {
		return ""
	}
	return keytree.Join(r.parent.key(), r.name)
}

// find returns the row's node, or nil if the scene no longer has it.
func (r *row) find(root keytree.Node) keytree.Node {
	if r.parent == nil {
		return root
	}
	table := r.parent.find(root)
	if table == nil || r.index >= table.Len() {
		return nil
	}
	if n := table.Child(r.index); n.Name() == r.name {
		return n
	}
	return nil
}

// listing makes the rows by a depth-first walk, which can stop and go on, so that a large scene costs no frame much.
// With no words it enters only the tables that are open. With some it enters all, and lists the keys whose names
// have every word among them.
type listing struct {
	rows  []*row
	words []string
	open  map[string]bool // by dotted key
	stack []visit
	// exact is the first row whose own name is the last word, or -1.
	exact int
}

// visit is a table that the walk is in.
type visit struct {
	row     *row
	node    keytree.Node
	next    int
	matched uint64 // a bit for each word that the names down to here have
}

func (l *listing) restart(root keytree.Node, filter string) {
	const mostWords = 64
	l.words = strings.Fields(strings.ToLower(strings.ReplaceAll(filter, ".", " ")))
	l.words = l.words[:min(len(l.words), mostWords)]
	l.rows, l.exact = nil, -1
	l.stack = []visit{{row: &row{depth: -1}, node: root}}
}

func (l *listing) isFiltered() bool { return len(l.words) > 0 }

func (l *listing) isComplete() bool { return len(l.stack) == 0 }

// walk looks at so many more keys, or all that are left.
func (l *listing) walk(keys int) {
	for ; keys > 0 && !l.isComplete(); keys-- {
		table := &l.stack[len(l.stack)-1]
		if table.next >= table.node.Len() {
			l.stack = l.stack[:len(l.stack)-1]
			continue
		}
		table.next++
		l.look(*table, table.next-1)
	}
}

func (l *listing) look(table visit, index int) {
	n := table.node.Child(index)
	if n.Name() == "" {
		return
	}
	matched, isTable := table.matched|l.wordsIn(n.Name()), n.Len() > 0
	isListed := !l.isFiltered() || !isTable && matched == 1<<len(l.words)-1
	if !isListed && !isTable {
		return
	}
	r := &row{parent: table.row, index: index, name: n.Name(), depth: table.row.depth + 1}
	if isListed && l.exact < 0 && l.isFiltered() && strings.EqualFold(r.name, l.words[len(l.words)-1]) {
		l.exact = len(l.rows)
	}
	if isListed {
		l.rows = append(l.rows, r)
	}
	if isTable && (l.isFiltered() || l.open[r.key()]) {
		l.stack = append(l.stack, visit{row: r, node: n, matched: matched})
	}
}

func (l *listing) wordsIn(name string) (bits uint64) {
	name = strings.ToLower(name)
	for i, word := range l.words {
		if strings.Contains(name, word) {
			bits |= 1 << i
		}
	}
	return bits
}

// reach walks on until there is a row of this index, or no more can come.
func (l *listing) reach(index int) {
	for index >= len(l.rows) && !l.isComplete() {
		l.walk(1)
	}
}

// indexOf returns the place of a row in the list, or -1.
func (l *listing) indexOf(r *row) int { return slices.Index(l.rows, r) }
