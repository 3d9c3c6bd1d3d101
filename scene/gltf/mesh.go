package gltf

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// The primitive modes.
const (
	modePoints integer = iota
	modeLines
	modeLineLoop
	modeLineStrip
	modeTriangles
	modeTriangleStrip
	modeTriangleFan
)

func (r *reader) mesh(i integer) ([]*scene.Mesh, error) {
	return once(r.meshes, r.doc.Meshes, "meshes", i, func(m *mesh) (parts []*scene.Mesh, err error) {
		for k := range m.Primitives {
			part, err := r.primitive(&m.Primitives[k])
			switch {
			case err != nil:
				return nil, in("primitives", k, err)
			case part == nil:
				r.warn(fmt.Sprintf("meshes[%d]: primitives[%d] has nothing to draw", i, k))
			default:
				parts = append(parts, part)
			}
		}
		for _, name := range m.ignoredMorphs() {
			r.warn(fmt.Sprintf("meshes[%d]: morphs of %.40q are ignored; only positions, normals and tangents morph", i, name))
		}
		return parts, nil
	})
}

// ignoredMorphs lists the attributes that the mesh's targets change and a scene.MorphTarget does not hold.
func (m *mesh) ignoredMorphs() (names []string) {
	for _, p := range m.Primitives {
		for _, target := range p.Targets {
			for name := range target {
				if name != "POSITION" && name != "NORMAL" && name != "TANGENT" {
					names = append(names, name)
				}
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// primitive returns nil for a primitive that draws nothing.
func (r *reader) primitive(p *primitive) (*scene.Mesh, error) {
	if _, ok := p.Attributes["POSITION"]; !ok {
		return nil, nil
	}
	open := r.openPlain
	if p.Extensions.Draco != nil {
		open = r.openDraco
	}
	m := &scene.Mesh{}
	vertices, err := open(p, m)
	if err != nil || len(m.Indices) == 0 {
		return nil, err
	}
	m.Material, err = r.material(p.Material)
	if err != nil {
		return nil, err
	}
	m.Variants, err = r.variantsOf(p.Extensions.Variants.Mappings)
	if err != nil {
		return nil, err
	}
	if len(m.Indices) < vertices.count && !r.isSaved() {
		// Some exporters give every primitive the vertices of the whole model.
		vertices.chosen = renumber(m.Indices)
	}
	vertices.fill(m, p)
	if vertices.err != nil {
		return nil, vertices.err
	}
	if r.isSaved() {
		if p.Material == nil {
			m.Material = nil
		}
		return m, nil
	}
	mendDirections(m)
	return m, r.complete(m, p)
}

// openPlain sets the mesh's topology and indices from an uncompressed primitive, and returns the reader of its vertices.
func (r *reader) openPlain(p *primitive, m *scene.Mesh) (*vertexReader, error) {
	positions, err := r.view(p.Attributes["POSITION"], "VEC3")
	if err != nil {
		return nil, fmt.Errorf("POSITION: %w", err)
	}
	indices, err := r.indices(p, positions.count)
	if err != nil {
		return nil, fmt.Errorf("indices: %w", err)
	}
	m.Topology, m.Indices, err = toList(or(p.Mode, modeTriangles), indices)
	return &vertexReader{reader: r, count: positions.count}, err
}

func (r *vertexReader) fill(m *scene.Mesh, p *primitive) {
	m.Positions = attribute[mgl32.Vec3](r, p.Attributes, "POSITION", "VEC3")
	m.Normals = attribute[mgl32.Vec3](r, p.Attributes, "NORMAL", "VEC3")
	m.Tangents = attribute[mgl32.Vec4](r, p.Attributes, "TANGENT", "VEC4")
	m.UVs[0] = attribute[mgl32.Vec2](r, p.Attributes, "TEXCOORD_0", "VEC2")
	m.UVs[1] = attribute[mgl32.Vec2](r, p.Attributes, "TEXCOORD_1", "VEC2")
	m.Colors = attribute[mgl32.Vec4](r, p.Attributes, "COLOR_0", "VEC3", "VEC4")
	if r.isSaved() {
		r.fillSavedInfluences(m, p.Attributes)
	} else {
		r.fillInfluences(m, p.Attributes)
	}
	for _, target := range p.Targets {
		m.Targets = append(m.Targets, scene.MorphTarget{
			Positions: attribute[mgl32.Vec3](r, target, "POSITION", "VEC3"),
			Normals:   attribute[mgl32.Vec3](r, target, "NORMAL", "VEC3"),
			Tangents:  attribute[mgl32.Vec3](r, target, "TANGENT", "VEC3"),
		})
	}
}

// mendDirections replaces those of no length, which would become NaN when a shader normalises them.
func mendDirections(m *scene.Mesh) {
	for i, normal := range m.Normals {
		if normal == (mgl32.Vec3{}) {
			m.Normals[i][1] = 1
		}
	}
	if slices.ContainsFunc(m.Tangents, func(t mgl32.Vec4) bool { return t.Vec3() == mgl32.Vec3{} }) {
		m.Tangents = nil
	}
}

func (r *reader) indices(p *primitive, vertices int) ([]uint32, error) {
	if p.Indices == nil {
		indices := make([]uint32, vertices)
		for i := range indices {
			indices[i] = uint32(i)
		}
		return indices, nil
	}
	v, err := r.view(*p.Indices, "SCALAR")
	if err != nil {
		return nil, err
	}
	if !v.unsigned() {
		return nil, fmt.Errorf("accessors[%d]: componentType %d is not an unsigned integer", v.accessor, v.kind)
	}
	indices := make([]uint32, v.count)
	for i := range indices {
		indices[i] = v.bits(i, 0)
		if indices[i] >= uint32(vertices) {
			return nil, fmt.Errorf("accessors[%d]: element %d is %d, but there are %d vertices", v.accessor, i, indices[i], vertices)
		}
	}
	return indices, nil
}

// toList turns strips, loops and fans into plain lists.
func toList(mode integer, in []uint32) (scene.Topology, []uint32, error) {
	var out []uint32
	switch mode {
	case modePoints:
		return scene.Points, in, nil
	case modeLines:
		return scene.Lines, in[:len(in)/2*2], nil
	case modeTriangles:
		return scene.Triangles, in[:len(in)/3*3], nil
	case modeLineLoop, modeLineStrip:
		if mode == modeLineLoop && len(in) > 1 {
			in = append(in, in[0])
		}
		for i := range len(in) - 1 {
			out = append(out, in[i], in[i+1])
		}
		return scene.Lines, out, nil
	case modeTriangleStrip:
		for i := range len(in) - 2 {
			out = append(out, in[i], in[i+1+i%2], in[i+2-i%2])
		}
	case modeTriangleFan:
		for i := range len(in) - 2 {
			out = append(out, in[i+1], in[i+2], in[0])
		}
	default:
		return 0, nil, fmt.Errorf("mode %d is not between 0 and 6", mode)
	}
	return scene.Triangles, out, nil
}

// renumber returns the vertices that the indices use, and makes the indices
// count within those.
func renumber(indices []uint32) []uint32 {
	used := slices.Compact(slices.Sorted(slices.Values(indices)))
	for i, index := range indices {
		renumbered, _ := slices.BinarySearch(used, index)
		indices[i] = uint32(renumbered)
	}
	return used
}
