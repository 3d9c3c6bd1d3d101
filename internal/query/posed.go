package query

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/internal/physics/surface"
	"github.com/tarn3d/tarn/scene"
)

// posed is the shape of an object that clips, morph weights or a wave change.
type posed struct {
	// These are copies of all that the shape follows from. The time is 0 without a wave.
	matrices []mgl32.Mat4
	weights  []float32
	wave     scene.Wave
	time     float64

	// mesh is the whole model, if it deforms. It is nil until a query reaches it, and isFitted says that it has this shape.
	mesh     *surface.Mesh
	isFitted bool
	vertices []mgl32.Vec3
	scratch  []float32
}

func deforms(items []*gpuscene.Item) bool {
	return slices.ContainsFunc(items, func(item *gpuscene.Item) bool { return item.Deformed })
}

// update reports whether the shape has changed. The wave may be nil.
func (p *posed) update(pose *scene.Pose, wave *scene.Wave, time float64) (hasChanged bool) {
	if wave == nil {
		wave, time = &scene.Wave{}, 0
	}
	p.scratch = p.scratch[:0]
	for _, weights := range pose.Weights {
		p.scratch = append(p.scratch, weights...)
	}
	if *wave == p.wave && time == p.time && slices.Equal(pose.ModelFromNode, p.matrices) && slices.Equal(p.scratch, p.weights) {
		return false
	}
	p.matrices = append(p.matrices[:0], pose.ModelFromNode...)
	p.weights, p.scratch = p.scratch, p.weights
	p.wave, p.time, p.isFitted = *wave, time, false
	return true
}

// surface returns the triangles of some items as they are drawn, in the model's space.
func (p *posed) surface(items []*gpuscene.Item, pose *scene.Pose) (*surface.Mesh, error) {
	if p.mesh == nil {
		var soup surface.Soup
		rest := scene.NewPose(items[0].Model())
		for _, item := range items {
			if err := item.CheckMesh(); err != nil {
				return nil, err
			}
			if item.IsTriangles() {
				soup.Add(rest, item.Node(), item.Shape())
			}
		}
		p.mesh = soup.Mesh()
	}
	if !p.isFitted {
		p.vertices = p.vertices[:0]
		for _, item := range items {
			if item.IsTriangles() {
				p.appendVertices(item, pose)
			}
		}
		p.mesh.Deform(p.vertices)
		p.isFitted = true
	}
	return p.mesh, nil
}

// appendVertices does on the host what draw/pose.comp does.
func (p *posed) appendVertices(item *gpuscene.Item, pose *scene.Pose) {
	mesh, node := item.Shape(), item.Node()
	// A wave acts on a skinned mesh in the model's space, and on any other in its node's.
	up := pose.ModelFromNode[node].Col(1).Vec3()
	if item.IsSkinned() {
		up = mgl32.Vec3{0, 1, 0}
	}
	for vertex := range mesh.Positions {
		position := pose.Position(node, mesh, vertex)
		if p.wave.Height != 0 {
			along := position.X()
			if !item.IsSkinned() {
				along = surface.Morphed(mesh, pose.Weights[node], vertex).X()
			}
			turns := (float64(along) - p.wave.Speed*p.time) / p.wave.Length
			position = position.Add(up.Mul(float32(p.wave.Height * math.Sin(2*math.Pi*turns))))
		}
		p.vertices = append(p.vertices, position)
	}
}
