package graph

import "strings"

// section is a run of a frame's passes, with the Prepare functions that wait for it.
type section struct {
	prefix  string
	prepare []func(Clock) error
}

// Section starts a part of the frame that lasts until the next call, such as one of several views of a scene.
//
// Resources that are declared in it get the prefix before their names, and Find tries that first, so the same code can
// declare each part. Its EachFrame Prepare functions run just before its first pass is recorded, and not at the start of
// the frame, so parts can fill the same Go data in turn. If one fails, the rest of that frame is left out.
func (g *Graph) Section(prefix string) {
	if g != nil {
		g.section = &section{prefix: prefix}
	}
}

// inSection gives a name the prefix of the present section. One that is made from a resource's name may have it already.
func (g *Graph) inSection(name string) string {
	if g.section == nil || name == "" || strings.HasPrefix(name, g.section.prefix) {
		return name
	}
	return g.section.prefix + name
}

func runAll(functions []func(Clock) error, clock Clock) error {
	for _, function := range functions {
		if err := function(clock); err != nil {
			return err
		}
	}
	return nil
}
