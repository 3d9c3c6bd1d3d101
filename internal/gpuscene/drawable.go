package gpuscene

import (
	"iter"
	"slices"

	"github.com/tarn3d/tarn/internal/material"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/spirv"
	"github.com/tarn3d/tarn/vk"
)

// Drawable is all that decides how an item is drawn, apart from where. The items that have the same one can share an
// instanced draw, and a pass decides once for all of them whether it wants them.
type Drawable struct {
	drawableKey
	// constants are the specialisation constants for one revision of the material.
	constants [8]uint32
	revision  uint64
	topology  scene.Topology

	id    int32 // indexes drawables.all
	users int32
}

type drawableKey struct {
	Material *Material
	Mesh     *Mesh
	// vertices are the mesh's, unless the item is Deformed: skinned, morphed, waved or driven.
	vertices *Range
	Deformed bool
	// Mirrored says that the item's matrix reverses the winding.
	Mirrored           bool
	CastShadow, Hidden bool
	// mayShow says that it is not hidden, or that a clip may show it. Graphs stay ready for it meanwhile.
	mayShow bool
}

// BaseVertex is where the vertices lie in the Geometry.
func (d *Drawable) BaseVertex() int { return d.vertices.Start }

// Draw draws one instance.
func (d *Drawable) Draw() vk.Draw {
	return vk.Draw{First: d.Mesh.indices.Start, Count: d.Mesh.indices.Count, BaseVertex: d.vertices.Start, Instances: 1}
}

// IsTriangles is false for lines and points.
func (d *Drawable) IsTriangles() bool { return d.topology == scene.Triangles }

// IsOpaque reports whether it hides what lies behind it, where it has no holes.
func (d *Drawable) IsOpaque() bool { return !d.Material.blends }

// ReceivesShadows reports whether the passes that shade the camera's view by its depth must draw it.
func (d *Drawable) ReceivesShadows() bool { return d.IsOpaque() || d.Material.catchesShadows }

// IsTranslucent is the opposite of IsOpaque.
func (d *Drawable) IsTranslucent() bool { return d.Material.blends }

// FitsGBuffer reports whether lit/gbuffer.glsl can hold all that lighting it takes.
func (d *Drawable) FitsGBuffer() bool {
	return d.Material.fitsGBuffer && d.IsTriangles() && len(d.Mesh.Source.Normals) > 0
}

// instanceIndexBytes is the size of a record of a List's instance stream.
const instanceIndexBytes = 4

// BareProgram returns a program that draws both sides with a vertex shader alone.
func (d *Drawable) BareProgram(vertex *spirv.Module) vk.Program {
	return vk.Program{
		Vertex: vertex, InstanceSize: instanceIndexBytes, Mirrored: d.Mirrored,
		Topology: [...]vk.Topology{scene.Triangles: vk.Triangles, scene.Lines: vk.Lines, scene.Points: vk.Points}[d.topology],
	}
}

// Program returns a program for a vertex shader that includes draw/attributes.glsl and a fragment shader that includes
// draw/material.glsl, specialised so that the material pays only for what it uses. The material's own shader is linked
// into them.
func (d *Drawable) Program(vertex, fragment *spirv.Module) vk.Program {
	if d.revision != d.Material.valueRevision {
		var specialised vk.Program
		material.Specialise(&specialised, &d.Material.Material, d.Mesh.Source)
		d.constants, d.revision = specialised.Constants, d.Material.valueRevision
	}
	p := d.BareProgram(vertex)
	p.Fragment, p.Cull, p.Constants = fragment, d.Material.cull, d.constants
	if d.Material.shader != nil {
		d.Material.linkShader(&p)
	}
	return p
}

// drawables holds those that some item has.
type drawables struct {
	all   []*Drawable // one with no users is free
	free  []*Drawable
	byKey map[drawableKey]*Drawable
}

func (ds *drawables) acquire(key drawableKey) *Drawable {
	d := ds.byKey[key]
	if d == nil {
		d = ds.take()
		*d = Drawable{drawableKey: key, topology: key.Mesh.Source.Topology, id: d.id}
		ds.byKey[key] = d
	}
	d.users++
	return d
}

func (ds *drawables) take() (d *Drawable) {
	if last := len(ds.free) - 1; last >= 0 {
		d, ds.free = ds.free[last], ds.free[:last]
		return d
	}
	if ds.byKey == nil {
		ds.byKey = map[drawableKey]*Drawable{}
	}
	d = &Drawable{id: int32(len(ds.all))}
	ds.all = append(ds.all, d)
	return d
}

func (ds *drawables) release(d *Drawable) {
	if d == nil {
		return
	}
	d.users--
	if d.users == 0 {
		delete(ds.byKey, d.drawableKey)
		d.drawableKey = drawableKey{}
		ds.free = append(ds.free, d)
	}
}

// classify gives an item the Drawable that it now needs.
func (s *Scene) classify(item *Item, mirrored bool) {
	key := drawableKey{
		Material: item.material.shared, Mesh: item.mesh, vertices: item.mesh.vertices,
		Mirrored: mirrored, CastShadow: item.Object.CastShadow, Hidden: item.isHidden(),
	}
	key.mayShow = !key.Hidden || !item.Object.Hidden && item.owner.looks != nil
	if item.vertices != nil {
		key.vertices, key.Deformed = item.vertices, true
	}
	last := item.Drawable
	if last != nil && last.drawableKey == key {
		return
	}
	item.Drawable = s.drawables.acquire(key)
	s.drawables.release(last)
	if last != nil { // a new item is published when it is first placed
		item.Revision = s.nextRevision()
		s.queue(item)
	}
}

func (s *Scene) classifyAll() {
	for _, item := range s.unclassified {
		if !item.isRemoved {
			s.classify(item, item.Drawable != nil && item.Mirrored)
			s.changes.Materials = true
		}
	}
	clear(s.unclassified)
	s.unclassified = s.unclassified[:0]
}

// Drawables lists those of the items that are not hidden, or only by a clip, in view or not.
func (s *Scene) Drawables() iter.Seq[*Drawable] {
	return func(yield func(*Drawable) bool) {
		for _, d := range s.drawables.all {
			if d.users > 0 && d.mayShow && !yield(d) {
				return
			}
		}
	}
}

// Any reports whether one of the Drawables passes a test.
func (s *Scene) Any(test func(*Drawable) bool) bool {
	for d := range s.Drawables() {
		if test(d) {
			return true
		}
	}
	return false
}

// Expects reports whether any of the Drawables from Expect passes a test.
func (s *Scene) Expects(test func(*Drawable) bool) bool { return slices.ContainsFunc(s.expected, test) }

// Programs lists what draws the wanted Drawables, and those that are expected. Hidden items are left out, as they are
// often only colliders or emitters.
func (s *Scene) Programs(wanted func(*Drawable) bool, programOf func(*Drawable) vk.Program) iter.Seq[vk.Program] {
	return func(yield func(vk.Program) bool) {
		listed := map[vk.Program]bool{}
		for _, d := range slices.AppendSeq(slices.Clip(s.expected), s.Drawables()) {
			if !wanted(d) {
				continue
			}
			program := programOf(d)
			if !listed[program] && !yield(program) {
				return
			}
			listed[program] = true
		}
	}
}

// Expect has Programs list the meshes of some checked objects too, in place of those that it expected before. Their
// Drawables have all that picks a program, and nothing on the device.
func (s *Scene) Expect(objects []*scene.Object) error {
	s.expected = nil
	var checked models
	for _, o := range objects {
		if _, err := checked.acquire(o); err != nil {
			return err
		}
	}
	for _, o := range objects {
		for i := range o.Model.Nodes {
			for _, mesh := range o.Model.Nodes[i].Meshes {
				source := o.MaterialOf(mesh)
				sh, err := s.materials.newShader(source.Shader)
				if err != nil {
					return inObject(o, err)
				}
				m := &Material{materialValue: new(materialValue)}
				m.set(new(sh.resolved(*source)), sh, s.nextRevision(), &s.materials.block)
				key := drawableKey{Material: m, Mesh: &Mesh{Source: mesh}, CastShadow: o.CastShadow, Deformed: deforms(o, i, mesh)}
				s.expected = append(s.expected, &Drawable{drawableKey: key, topology: mesh.Topology})
			}
		}
	}
	return nil
}
