package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/scene"
)

// readNodes keeps every node, since any may be a joint, but gives meshes,
// cameras and lights only to those of the chosen scene.
func (r *reader) readNodes() error {
	order, parents, err := r.sortNodes()
	if err != nil {
		return err
	}
	if r.keepsOrder(parents) {
		slices.Sort(order)
	}
	shown, err := r.shownNodes(order, parents)
	if err != nil {
		return err
	}
	if err := r.checkDrawing(shown); err != nil {
		return err
	}
	r.nodeIndices = make([]int, len(order))
	r.instances = map[int][]int{}
	for index, i := range order {
		r.nodeIndices[i] = index
		n, err := r.doc.Nodes[i].transform()
		if err != nil {
			return in("nodes", i, err)
		}
		if parents[i] >= 0 {
			n.Parent = r.nodeIndices[parents[i]]
		}
		r.model.Nodes = append(r.model.Nodes, n)
	}
	for i := range r.doc.Skins {
		s, err := r.skin(&r.doc.Skins[i])
		if err != nil {
			return in("skins", i, err)
		}
		r.model.Skins = append(r.model.Skins, s)
	}
	for _, i := range shown {
		if err := r.attachMeshes(r.nodeIndices[i], &r.doc.Nodes[i]); err != nil {
			return in("nodes", i, err)
		}
	}
	return r.placeCamerasAndLights(shown)
}

// sortNodes orders the nodes level by level, and finds each one's parent.
func (r *reader) sortNodes() (order, parents []int, err error) {
	nodes := r.doc.Nodes
	parents = slices.Repeat([]int{-1}, len(nodes))
	for i, n := range nodes {
		for _, child := range n.Children {
			if _, err := element(nodes, "nodes", child); err != nil {
				return nil, nil, in("nodes", i, err)
			}
			if parents[child] >= 0 {
				return nil, nil, fmt.Errorf("nodes[%d]: it is a child of both nodes[%d] and nodes[%d]", child, parents[child], i)
			}
			parents[child] = i
		}
	}
	depths := make([]int, len(nodes))
	for i, parent := range parents {
		if parent < 0 {
			order = append(order, i)
			depths[i] = 1
		}
	}
	for next := 0; next < len(order); next++ {
		for _, child := range nodes[order[next]].Children {
			depths[child] = depths[order[next]] + 1
			if depths[child] > maxNodeDepth {
				return nil, nil, fmt.Errorf("nodes[%d]: it lies deeper than the limit of %d", child, maxNodeDepth)
			}
			order = append(order, int(child))
		}
	}
	unreached := slices.Index(depths, 0)
	if unreached >= 0 {
		return nil, nil, fmt.Errorf("nodes[%d]: its ancestors form a cycle", unreached)
	}
	return order, parents, nil
}

// shownNodes lists the nodes of the default scene, else of the first, else all.
func (r *reader) shownNodes(order, parents []int) ([]int, error) {
	if len(r.doc.Scenes) == 0 {
		return order, nil
	}
	chosen, err := element(r.doc.Scenes, "scenes", r.doc.Scene)
	if err != nil {
		return nil, err
	}
	shown := make([]bool, len(order))
	for _, root := range chosen.Nodes {
		if _, err := element(shown, "nodes", root); err != nil {
			return nil, in("scenes", int(r.doc.Scene), err)
		}
		shown[root] = true
	}
	var list []int
	for _, i := range order {
		shown[i] = shown[i] || parents[i] >= 0 && shown[parents[i]]
		if shown[i] {
			list = append(list, i)
		}
	}
	return list, nil
}

func (from *node) transform() (scene.Node, error) {
	n := scene.NewNode()
	matrix := mgl32.Ident4()
	rotation := mgl32.Vec4{0, 0, 0, 1}
	err := cmp.Or(
		fill("matrix", matrix[:], from.Matrix), fill("translation", n.Translation[:], from.Translation),
		fill("rotation", rotation[:], from.Rotation), fill("scale", n.Scale[:], from.Scale))
	n.Name = from.Name
	n.Hidden = !or(from.Extensions.Visibility.Visible, true)
	n.Rotation = rotation.Quat()
	if matrix != mgl32.Ident4() {
		n.Matrix = &matrix
	}
	return n, err
}

func (r *reader) skin(from *skin) (*scene.Skin, error) {
	s := &scene.Skin{}
	for _, joint := range from.Joints {
		index, err := element(r.nodeIndices, "nodes", joint)
		if err != nil {
			return nil, err
		}
		s.Joints = append(s.Joints, *index)
	}
	if from.InverseBindMatrices == nil {
		s.InverseBind = slices.Repeat([]mgl32.Mat4{mgl32.Ident4()}, len(s.Joints))
		return s, nil
	}
	v, err := r.view(*from.InverseBindMatrices, "MAT4")
	if err != nil {
		return nil, err
	}
	if v.count < len(s.Joints) {
		return nil, fmt.Errorf("accessors[%d] has %d matrices for %d joints", v.accessor, v.count, len(s.Joints))
	}
	v.count = len(s.Joints)
	s.InverseBind, err = vectors[mgl32.Mat4](v, nil)
	return s, err
}

func (r *reader) attachMeshes(index int, from *node) (err error) {
	n := &r.model.Nodes[index]
	if r.isSaved() { // it may have more than its meshes have targets
		n.Weights = from.Weights
	}
	if from.Mesh == nil {
		return nil
	}
	n.Meshes, err = r.mesh(*from.Mesh)
	if err != nil {
		return err
	}
	if from.Skin != nil {
		skin, err := element(r.model.Skins, "skins", *from.Skin)
		if err != nil {
			return err
		}
		n.Skin = *skin
	}
	targets := len(n.Weights)
	for _, m := range n.Meshes {
		targets = max(targets, len(m.Targets))
	}
	n.Weights = make([]float32, targets)
	copy(n.Weights, r.doc.Meshes[*from.Mesh].Weights)
	copy(n.Weights, from.Weights)
	instancing := from.Extensions.Instancing.Attributes
	if len(instancing) > 0 {
		return r.instantiate(index, instancing, int(r.copiesOf(from)))
	}
	return nil
}

// instantiate moves a node's meshes to one new child for each instance.
func (r *reader) instantiate(index int, from attributes, count int) error {
	all := &vertexReader{reader: r, count: count}
	translations := attribute[mgl32.Vec3](all, from, "TRANSLATION", "VEC3")
	rotations := attribute[mgl32.Vec4](all, from, "ROTATION", "VEC4")
	scales := attribute[mgl32.Vec3](all, from, "SCALE", "VEC3")
	if all.err != nil {
		return fmt.Errorf("EXT_mesh_gpu_instancing: %w", all.err)
	}
	parent := r.model.Nodes[index]
	r.model.Nodes[index].Meshes = nil
	for i := range count {
		n := scene.NewNode(parent.Meshes...)
		n.Name = parent.Name
		n.Parent = index
		n.Skin = parent.Skin
		n.Weights = parent.Weights
		if translations != nil {
			n.Translation = translations[i]
		}
		if rotations != nil {
			n.Rotation = rotations[i].Quat()
		}
		if scales != nil {
			n.Scale = scales[i]
		}
		r.instances[index] = append(r.instances[index], len(r.model.Nodes))
		r.model.Nodes = append(r.model.Nodes, n)
	}
	return nil
}
