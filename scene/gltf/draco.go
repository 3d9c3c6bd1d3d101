package gltf

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/draco"
)

// dracoExtension says where a primitive's compressed data is, and the ID that each attribute has in it.
type dracoExtension struct {
	BufferView integer
	Attributes attributes
}

var dracoTypes = map[draco.Type]integer{
	draco.Int8: typeInt8, draco.Uint8: typeUint8, draco.Int16: typeInt16, draco.Uint16: typeUint16,
	draco.Uint32: typeUint32, draco.Float32: typeFloat32,
}

// dracoLimits holds a primitive's data to what its accessors claim. There is room for more vertices, as Draco splits
// those that are not manifold and some exporters count them before that, and for attributes that are not listed.
func (r *reader) dracoLimits(p *primitive) draco.Limits {
	const unlisted = 4
	_, indices := r.sizeOf(p)
	attributes := len(p.Extensions.Draco.Attributes) + unlisted
	return draco.Limits{
		Triangles: int(indices / 3), Points: 2 * int(r.count(p.Attributes["POSITION"])),
		Attributes: attributes, Components: 4 * attributes,
	}
}

// checkDracoSize bounds the decoder's own tables, which last only until it returns.
func (r *reader) checkDracoSize(p *primitive) error {
	if p.Extensions.Draco == nil {
		return nil
	}
	limits := r.dracoLimits(p)
	corners := 3 * float64(limits.Triangles)
	if corners*float64(2*limits.Attributes)+float64(limits.Points)*float64(limits.Components) > maxScratch {
		return fmt.Errorf("decoding its Draco data may take more than the limit of %d numbers; split the mesh", maxScratch)
	}
	return nil
}

// openDraco is openPlain for a compressed primitive. Its triangles are a list, even if its mode says a strip.
func (r *reader) openDraco(p *primitive, m *scene.Mesh) (*vertexReader, error) {
	vertices, indices, err := r.decodeDraco(p)
	if err != nil {
		err = fmt.Errorf("KHR_draco_mesh_compression: %w", err)
		if !r.hasDracoFallback(p) {
			return nil, err
		}
		r.warnOfFallback(err)
		return r.openPlain(p, m)
	}
	m.Topology, m.Indices = scene.Triangles, indices
	unclaimed := max(int64(vertices.count)-r.count(p.Attributes["POSITION"]), 0)
	return vertices, r.spendNumbers(unclaimed * p.numbersPerVertex())
}

func (r *reader) decodeDraco(p *primitive) (*vertexReader, []uint32, error) {
	from := p.Extensions.Draco
	if mode := or(p.Mode, modeTriangles); mode != modeTriangles && mode != modeTriangleStrip {
		return nil, nil, fmt.Errorf("glTF allows it for triangles only, not for mode %d; export the mesh uncompressed", mode)
	}
	if err := r.checkDracoSize(p); err != nil { // the survey lets one with a fallback pass
		return nil, nil, err
	}
	data, err := r.bufferView(from.BufferView)
	if err != nil {
		return nil, nil, err
	}
	mesh, err := draco.Decode(data, r.dracoLimits(p))
	if err != nil {
		return nil, nil, in("bufferViews", int(from.BufferView), err)
	}
	vertices := &vertexReader{reader: r, count: mesh.Points, decoded: map[integer]view{}}
	for _, name := range slices.Sorted(maps.Keys(from.Attributes)) {
		i, isUsed := p.Attributes[name]
		if !isUsed || name != "" && name[0] == '_' { // an application's own, which may be of any type
			continue
		}
		v, err := convert(r.doc.Accessors, "accessors", i, func(a *accessor) (view, error) {
			return r.dracoView(mesh, from.Attributes[name], a)
		})
		if err != nil {
			return nil, nil, fmt.Errorf("%.40s: %w", name, err)
		}
		v.accessor = i
		vertices.decoded[i] = v
	}
	return vertices, mesh.Indices, nil
}

// dracoView returns a decoded attribute as an accessor's data. Where the two disagree on the type of a component, the
// data knows best.
func (r *reader) dracoView(mesh *draco.Mesh, id integer, a *accessor) (view, error) {
	found := slices.IndexFunc(mesh.Attributes, func(attribute draco.Attribute) bool { return attribute.ID == uint32(id) })
	if found < 0 {
		return view{}, fmt.Errorf("the data has no attribute %d", id)
	}
	attribute := mesh.Attributes[found]
	v := view{data: attribute.Data, count: mesh.Points, width: attribute.Components, kind: dracoTypes[attribute.Type]}
	v.size = componentSizes[v.kind]
	v.stride = v.width * v.size
	v.normalized = a.Normalized || attribute.Normalized && v.kind != a.ComponentType
	if v.size == 0 || v.width != widths[a.Type] {
		return view{}, fmt.Errorf("it is a %.40s, but attribute %d has %d components of Draco's type %d", a.Type, id, v.width, attribute.Type)
	}
	if a.Sparse != nil {
		return r.applySparse(v, a)
	}
	return v, nil
}
