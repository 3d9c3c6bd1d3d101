package gpuscene

import "github.com/tarn3d/tarn/scene"

// Selection caches the items that pass a test, so that a feature need not look at them all in each tick. Its zero
// value is ready.
type Selection struct{ cache[*Item] }

// Of returns the items in the scene's order. The test must be the same in every call, and depend only on what
// Changes.Objects covers.
func (sel *Selection) Of(s *Scene, test func(*Item) bool) []*Item {
	return sel.filter(s, s.Items, test)
}

// ObjectSelection is a Selection of the program's objects.
type ObjectSelection struct{ cache[*scene.Object] }

// Of is as for a Selection.
func (sel *ObjectSelection) Of(s *Scene, test func(*scene.Object) bool) []*scene.Object {
	return sel.filter(s, s.listed.sources, test)
}

type cache[T any] struct {
	passed   []T
	scene    *Scene
	revision uint64
}

func (c *cache[T]) filter(s *Scene, all []T, test func(T) bool) []T {
	if c.scene == s && c.revision == s.ObjectsRevision {
		return c.passed
	}
	clear(c.passed)
	c.passed = c.passed[:0]
	c.scene = s
	c.revision = s.ObjectsRevision
	for _, each := range all {
		if test(each) {
			c.passed = append(c.passed, each)
		}
	}
	return c.passed
}
