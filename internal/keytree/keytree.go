// Package keytree describes a scene as the tree of its file's keys, for a program that lists and edits them. Package
// scene/file makes the tree, by the reflection that also reads files.
package keytree

import (
	"strings"

	"github.com/tarn3d/tarn/scene"
)

// Tree is the keys of one scene. A change is checked as a file is, and after an error the scene is as it was.
type Tree interface {
	// Root is the top table. Nodes are made as they are asked for, and last only until the scene's next change.
	Root() Node
	// Set applies one KEY=VALUE, as file.Set does.
	Set(assignment string) (undo func(), err error)
	// Remove takes away a table that is Optional.
	Remove(Node) (undo func(), err error)
}

// Node is one key.
type Node interface {
	// Name is the last part of its dotted key: a field's key, a thing's name, or an item's index. A thing that Go
	// has left unnamed has none, and cannot be set.
	Name() string
	// Len counts the keys of a table or the items of a list. It is 0 for any other value.
	Len() int
	Child(index int) Node
	Value() Value
	// Choices lists what a Choice can be.
	Choices() []string
}

// Kind is how a value is written.
type Kind int

// The kinds.
const (
	Table  Kind = iota // or a list; it has children
	Absent             // a table that the scene lacks
	Boolean
	Real
	Integer
	Choice // one of some names
	Text
	Other // any other TOML, or a word on what cannot be shown, such as an image
)

// Value is what a key holds.
type Value struct {
	Kind Kind
	// Parts has the value, or each component of a short array. Choices and text are not quoted.
	Parts []string
	// IsArray marks a value of a fixed length. One that is long or nested is a Table, whose items can only be set all together.
	IsArray bool
	// Step is a fitting nudge for numbers whose size does not suggest one, such as angles; otherwise it is 0.
	Step float64
	// Color is not nil if the array is a colour.
	Color *scene.Color
	// HasNames marks a table of named things, such as the lights. With none it is Absent.
	HasNames bool
	// Optional says that a table can be removed.
	Optional bool
}

// TOML writes a value that has Parts.
func (v Value) TOML() string {
	parts := make([]string, len(v.Parts))
	for i, part := range v.Parts {
		parts[i] = part
		if v.Kind == Choice || v.Kind == Text {
			parts[i] = Quote(part)
		}
	}
	list := strings.Join(parts, ", ")
	if v.IsArray {
		return "[" + list + "]"
	}
	return list
}

// ArrayTOML writes a Table that IsArray, with another value for the item of an index.
func ArrayTOML(array Node, index int, item string) string {
	items := make([]string, array.Len())
	for i := range items {
		items[i] = array.Child(i).Value().TOML()
		if i == index {
			items[i] = item
		}
	}
	return "[" + strings.Join(items, ", ") + "]"
}
