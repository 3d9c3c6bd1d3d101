package scene

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// FindNode returns the index of the first node with a name, or -1. Skins' joints are nodes too. "#3" stands for
// Nodes[3], whatever its name, unless some node is called that.
func (m *Model) FindNode(name string) int {
	if m == nil || name == "" {
		return -1
	}
	for i := range m.Nodes {
		if m.Nodes[i].Name == name {
			return i
		}
	}
	digits, isIndex := strings.CutPrefix(name, "#")
	index, err := strconv.Atoi(digits)
	if !isIndex || err != nil || index < 0 || index >= len(m.Nodes) {
		return -1
	}
	return index
}

// node checks the value of a key that names a node of the object under another key.
func (c *checker) node(key, name, objectKey string, of *Object) {
	switch {
	case name == "":
	case of == nil:
		c.fail(key, "needs the key "+objectKey)
	case of.Model != nil && of.Model.FindNode(name) < 0:
		c.fail(key, fmt.Sprintf("the model of the object %q has no node %q; %s", of.Name, name, of.Model.describeNodes()))
	}
}

// describeNodes lists the first few names, for an error.
func (m *Model) describeNodes() string {
	const most = 20
	var names []string
	for i := range m.Nodes {
		if m.Nodes[i].Name != "" {
			names = append(names, m.Nodes[i].Name)
		}
	}
	switch {
	case len(names) == 0:
		return fmt.Sprintf("it has %d, and none has a name", len(m.Nodes))
	case len(names) > most:
		return fmt.Sprintf("it has %q and %d more", names[:most], len(names)-most)
	}
	return fmt.Sprintf("it has %q", names)
}

// checkParents finds a parent that is not among some objects, or a cycle. It visits each object once.
func checkParents(c *checker, objects []*Object) {
	if c.err != nil || !slices.ContainsFunc(objects, func(o *Object) bool { return o.Parent != nil }) {
		return
	}
	// firstWalk holds the number of the walk towards a root that first reached each object, or 0.
	firstWalk := make(map[*Object]int, len(objects))
	for _, o := range objects {
		firstWalk[o] = 0
	}
	for i, o := range objects {
		walk := i + 1
		for ; o.Parent != nil && firstWalk[o] == 0; o = o.Parent {
			firstWalk[o] = walk
			parentsWalk, isListed := firstWalk[o.Parent]
			if !isListed {
				c.fail("object."+o.Name+".parent", "the object "+quote(o.Parent.Name)+" is not in the scene")
				return
			}
			if parentsWalk == walk {
				c.fail("object."+o.Name+".parent", "the parents form a cycle: "+describeCycle(o))
				return
			}
		}
	}
}

// describeCycle names the objects from one that is its own ancestor back to itself.
func describeCycle(start *Object) string {
	const most = 8
	names := []string{quote(start.Name)}
	for o := start.Parent; o != start; o = o.Parent {
		if len(names) == most {
			names = append(names, "others")
			break
		}
		names = append(names, quote(o.Name))
	}
	return strings.Join(append(names, quote(start.Name)), " on ")
}
