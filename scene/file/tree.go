package file

import (
	"errors"
	"maps"
	"reflect"
	"slices"
	"strconv"

	"github.com/tarn3d/tarn/internal/keytree"
	"github.com/tarn3d/tarn/scene"
)

// Tree is for the demo's inspector; programs use [Set]. It lists and changes a scene's keys, with paths that start at dir.
func Tree(s *scene.Scene, dir string, options Options) keytree.Tree { return &tree{s, dir, options} }

type tree struct {
	scene   *scene.Scene
	dir     string
	options Options
}

func (t *tree) Root() keytree.Node { return &node{tree: t, to: reflect.ValueOf(t.scene).Elem()} }

func (t *tree) Set(assignment string) (undo func(), err error) {
	keys, err := parseAssignment(assignment)
	if err != nil {
		return nil, err
	}
	return applyWithUndo(t.scene, keys, t.dir, t.options)
}

func (t *tree) Remove(table keytree.Node) (undo func(), err error) {
	n, ok := table.(*node)
	if !ok || !n.Value().Optional {
		return nil, errors.New("only a table that a scene can do without, such as fog, can be removed")
	}
	d := decoder{scene: t.scene}
	d.set(n.to, reflect.Zero(n.to.Type()))
	if err := check(t.scene); err != nil {
		d.rollBack()
		return nil, err
	}
	return d.rollBack, nil
}

// node is a key, and the part of the scene that it sets.
type node struct {
	tree *tree
	name string
	to   reflect.Value
	// isItem marks an item of a list, which is the thing itself where a key of that type would refer to one.
	isItem bool
	// keys has a table's children, once they have been asked for.
	keys []node
}

func (n *node) Name() string { return n.name }

func (n *node) Len() int {
	switch content := n.content(); content.Kind() {
	case reflect.Struct, reflect.Map:
		return len(n.keysOf(content))
	case reflect.Slice, reflect.Array:
		return content.Len()
	}
	return 0
}

func (n *node) Child(index int) keytree.Node {
	content := n.content()
	if content.Kind() == reflect.Struct || content.Kind() == reflect.Map {
		return &n.keysOf(content)[index]
	}
	item := &node{tree: n.tree, name: strconv.Itoa(index), to: content.Index(index), isItem: true}
	if isNamed(item.to.Type()) && !item.to.IsNil() {
		item.name = nameOf(item.to).String()
	}
	return item
}

// content returns the struct, slice, array or map that holds the node's children, or else the zero Value.
func (n *node) content() reflect.Value {
	switch n.to.Kind() {
	case reflect.Slice, reflect.Map:
		return n.to
	case reflect.Array:
		const mostComponents = 4
		if n.to.Len() > mostComponents || n.to.Type().Elem().Kind() == reflect.Array {
			return n.to
		}
	case reflect.Struct, reflect.Pointer:
		if !n.isReference() && !isSpecial(n.to) && reflect.Indirect(n.to).Kind() == reflect.Struct {
			return reflect.Indirect(n.to)
		}
	}
	return reflect.Value{}
}

func (n *node) isReference() bool { return !n.isItem && isNamed(n.to.Type()) }

// keysOf lists the keys of a struct or a map. A field that has several names is listed under each.
func (n *node) keysOf(content reflect.Value) []node {
	if n.keys != nil {
		return n.keys
	}
	if numbers, ok := reflect.TypeAssert[map[string]float64](content); ok {
		for _, name := range slices.Sorted(maps.Keys(numbers)) {
			n.keys = append(n.keys, node{tree: n.tree, name: name, to: reflect.ValueOf(new(numbers[name])).Elem()})
		}
		return n.keys
	}
	slots := slotsOf(content)
	n.keys = make([]node, 0, len(slots)+1)
	for _, s := range slots {
		for _, name := range s.keys {
			n.keys = append(n.keys, node{tree: n.tree, name: name, to: s.to})
		}
	}
	return n.keys
}

func (n *node) Choices() []string {
	t := n.to.Type()
	switch {
	case t == sourceType:
		return scene.SourceTypes()
	case t == reflect.TypeFor[*scene.Model]():
		return shapeNames
	case t == reflect.TypeFor[scene.Map]():
		return n.tree.namesOf(reflect.TypeFor[*scene.Texture]())
	case n.isReference():
		return n.tree.namesOf(t)
	case t.Kind() == reflect.Array:
		t = t.Elem()
	}
	if c, ok := reflect.TypeAssert[choice](reflect.Zero(t)); ok {
		return c.Names()
	}
	return nil
}

// namesOf lists what a reference of some type can say, beginning with the empty name for nothing.
func (t *tree) namesOf(thing reflect.Type) []string {
	names := []string{""}
	for _, s := range slotsOf(reflect.ValueOf(t.scene).Elem()) {
		if s.to.Type() != reflect.SliceOf(thing) {
			continue
		}
		for _, each := range s.to.Seq2() {
			if !each.IsNil() && nameOf(each).String() != "" {
				names = append(names, nameOf(each).String())
			}
		}
	}
	return names
}
