package gltf

import (
	"cmp"
	"fmt"
)

// The limits of one model, which docs/gltf.md lists.
const (
	maxNesting   = 128     // of JSON arrays and objects
	maxValues    = 1 << 22 // in the JSON
	maxElements  = 1 << 18 // in each list, and instances in all
	maxSkins     = 4096
	maxNodeDepth = 1024
	maxNumbers   = 1 << 28 // kept for vertices, indices and animations
	maxDrawn     = 1 << 28 // vertices, counted each time that a node draws them
	maxParts     = 1 << 20 // primitives, counted likewise
	maxPixels    = 1 << 29 // in all images
	maxBytes     = 1 << 31 // in all files, and in what meshopt data expands to
	maxScratch   = 1 << 29 // numbers held while one primitive is decoded, or given tangents
)

// budget counts what a model has used of the limits that are totals.
type budget struct{ numbers, drawn, parts, instances, pixels, bytes int64 }

func spend(total *int64, amount, limit int64, what string) error {
	*total += amount
	if *total > limit {
		return fmt.Errorf("the model has more than the limit of %d %s", limit, what)
	}
	return nil
}

func (r *reader) spendNumbers(amount int64) error {
	return spend(&r.spent.numbers, amount, maxNumbers, "numbers in its meshes and animations")
}

// checkJSONSize bounds what decoding would allocate, without allocating.
func checkJSONSize(data []byte) error {
	depth, values, inString := 0, 0, false
	for i := 0; i < len(data); i++ {
		c := data[i]
		switch {
		case c == '\\':
			i++
		case c == '"':
			inString = !inString
		case inString:
		case c == '{' || c == '[':
			depth++
			values += 2
		case c == '}' || c == ']':
			depth--
		case c == ',':
			values++
		}
		if depth > maxNesting || values > maxValues {
			return fmt.Errorf("the JSON is past the limit of %d levels or %d values", maxNesting, maxValues)
		}
	}
	return nil
}

// checkSize adds up what the model claims to hold before any of it is read.
func (r *reader) checkSize() error {
	if len(r.doc.Skins) > maxSkins {
		return fmt.Errorf("skins has %d items; the limit is %d", len(r.doc.Skins), maxSkins)
	}
	for i, a := range r.doc.Accessors {
		if a.Sparse == nil && a.BufferView != nil {
			continue // it is read in place
		}
		if err := r.spendNumbers(r.numbersIn(integer(i))); err != nil {
			return in("accessors", i, err)
		}
	}
	for i, m := range r.doc.Meshes {
		for _, p := range m.Primitives {
			err := r.spendNumbers(r.numbersOf(&p))
			if err == nil && !r.hasDracoFallback(&p) {
				err = r.checkDracoSize(&p)
			}
			if err != nil {
				return in("meshes", i, err)
			}
		}
	}
	for i, a := range r.doc.Animations {
		for _, c := range a.Channels {
			keys, err := element(a.Samplers, "samplers", c.Sampler)
			if err != nil {
				return in("animations", i, err)
			}
			if err := r.spendNumbers(r.numbersIn(keys.Input) + r.numbersIn(keys.Output)); err != nil {
				return in("animations", i, err)
			}
		}
	}
	return nil
}

// count is an accessor's claim. One that does not exist is reported when read.
func (r *reader) count(i integer) int64 {
	if int(i) >= len(r.doc.Accessors) {
		return 0
	}
	return int64(r.doc.Accessors[i].Count)
}

func (r *reader) numbersIn(i integer) int64 {
	if r.count(i) == 0 {
		return 0
	}
	return r.count(i) * int64(cmp.Or(widths[r.doc.Accessors[i].Type], 1))
}

// numbersOf estimates, from above, what a primitive's mesh will hold.
func (r *reader) numbersOf(p *primitive) int64 {
	vertices, indices := r.sizeOf(p)
	if p.Extensions.Draco != nil { // all are decoded, whether or not the indices use them
		vertices = max(vertices, r.count(p.Attributes["POSITION"]))
	}
	return indices + vertices*p.numbersPerVertex()
}

func (p *primitive) numbersPerVertex() int64 {
	const (
		generated    = 8 // for normals and tangents that the file lacks
		perAttribute = 4
		perTarget    = 9 // a position, a normal and a tangent
	)
	return int64(generated + perAttribute*len(p.Attributes) + perTarget*len(p.Targets))
}

// sizeOf bounds a primitive's counts once it is a plain list. One with no normals gets a vertex for each index.
func (r *reader) sizeOf(p *primitive) (vertices, indices int64) {
	vertices = r.count(p.Attributes["POSITION"])
	indices = vertices
	if p.Indices != nil {
		indices = r.count(*p.Indices)
	}
	mode := or(p.Mode, modeTriangles)
	if mode != modeTriangles {
		indices *= 3
	}
	vertices = min(vertices, indices)
	if _, smooth := p.Attributes["NORMAL"]; !smooth {
		vertices = indices
	}
	return vertices, indices
}

// copiesOf counts a node's instances.
func (r *reader) copiesOf(n *node) int64 {
	copies := int64(1)
	for _, accessor := range n.Extensions.Instancing.Attributes {
		copies = max(copies, r.count(accessor))
	}
	return copies
}

// checkDrawing adds up what these nodes would draw, before any mesh is read.
func (r *reader) checkDrawing(nodes []int) error {
	type load struct{ parts, vertices, targets int64 }
	loads := make([]load, len(r.doc.Meshes))
	for i, m := range r.doc.Meshes {
		for _, p := range m.Primitives {
			vertices, _ := r.sizeOf(&p)
			loads[i] = load{loads[i].parts + 1, loads[i].vertices + vertices, max(loads[i].targets, int64(len(p.Targets)))}
		}
	}
	for _, i := range nodes {
		n := &r.doc.Nodes[i]
		if n.Mesh == nil || int(*n.Mesh) >= len(loads) {
			continue
		}
		each, copies := loads[*n.Mesh], r.copiesOf(n)
		err := cmp.Or(
			spend(&r.spent.instances, copies-1, maxElements, "instances"),
			spend(&r.spent.parts, copies*each.parts, maxParts, "primitives drawn"),
			spend(&r.spent.drawn, copies*each.vertices, maxDrawn, "vertices drawn"),
			r.spendNumbers(copies*each.targets))
		if err != nil {
			return in("nodes", i, err)
		}
	}
	return nil
}
