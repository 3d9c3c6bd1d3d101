package physics

import (
	"math"

	"github.com/tarn3d/tarn/internal/physics/convex"
	"github.com/tarn3d/tarn/internal/physics/hull"
	"github.com/tarn3d/tarn/internal/physics/linear"
	"github.com/tarn3d/tarn/scene"
)

// primitive is a built-in shape that collides as itself, and not as its mesh. Each is 1 m across.
type primitive struct {
	kind convex.Kind
	lump
}

func primitiveOf(model *scene.Model) (p primitive, ok bool) {
	// Along one axis, the variance of a bar of length 1 is 1/12, that of a disc 1/16, and that of a ball 1/20.
	switch model {
	case scene.Box():
		return primitive{convex.Box, lump{amount: 1, covariance: linear.Diagonal(linear.Splat(1.0 / 12))}}, true
	case scene.Sphere():
		return primitive{convex.Sphere, lump{amount: math.Pi / 6, covariance: linear.Diagonal(linear.Splat(1.0 / 20))}}, true
	case scene.Cylinder():
		return primitive{convex.Cylinder, lump{amount: math.Pi / 4, covariance: linear.Diagonal(linear.V(1.0/16, 1.0/12, 1.0/16))}}, true
	}
	return p, false
}

// primitiveUnder returns the image of a model that is a primitive, unless the map shears it, flattens it, or makes what
// is round oval.
func primitiveUnder(model *scene.Model, to *linear.Affine) (s convex.Shape, ok bool) {
	const tolerance = 1e-6
	p, ok := primitiveOf(model)
	if !ok {
		return s, false
	}
	size := linear.V(to.Linear.X.Len(), to.Linear.Y.Len(), to.Linear.Z.Len())
	x, y, z := to.Linear.X.Unit(), to.Linear.Y.Unit(), to.Linear.Z.Unit()
	isSquare := linear.V(x.Dot(y), y.Dot(z), z.Dot(x)).Len() < tolerance
	isRound := p.kind == convex.Box || math.Abs(size.X-size.Z) <= tolerance*size.X
	if p.kind == convex.Sphere {
		isRound = isRound && math.Abs(size.X-size.Y) <= tolerance*size.X
	}
	place := linear.Affine{Linear: linear.Mat{X: x, Y: y, Z: x.Cross(y)}, Offset: to.Offset} // a mirror leaves it the same
	return convex.Shape{Kind: p.kind, Place: place, Half: size.Scale(0.5)}, isSquare && isRound && !flattens(to)
}

// flattens reports whether a map leaves a shape no volume.
func flattens(to *linear.Affine) bool {
	const thinnest = 1e-9 // of its longest axis
	m := &to.Linear
	longest := max(m.X.Len(), m.Y.Len(), m.Z.Len())
	widest := max(m.X.Cross(m.Y).Len(), m.Y.Cross(m.Z).Len(), m.Z.Cross(m.X).Len())
	return !(math.Abs(m.Det()) > thinnest*longest*widest && widest > thinnest*longest*longest)
}

// convexModel is the convex hulls that stand for a model at rest.
type convexModel struct {
	// hulls is empty if the model has no volume.
	hulls []*convex.Hull
	// isHollow says that they hold much that is outside the model, as that of a boat or a ring does.
	isHollow bool
}

// convexOf gives each node of a model a hull. If they are many, or one is flat, the whole model gets one.
func convexOf(model *scene.Model, inside *hull.Hull) *convexModel {
	const (
		mostHulls = 32
		slack     = 1.1 // the ratio of volumes that sampling a convex model's inside can give
	)
	c := new(convexModel)
	byNode := pointsByNode(model)
	for _, points := range byNode {
		if len(byNode) > mostHulls {
			break
		}
		h := convex.NewHull(points)
		if h == nil {
			c.hulls = nil
			break
		}
		c.hulls = append(c.hulls, h)
	}
	if c.hulls == nil {
		var all []linear.Vec
		for _, points := range byNode {
			all = append(all, points...)
		}
		if h := convex.NewHull(all); h != nil {
			c.hulls = []*convex.Hull{h}
		}
	}
	volume := 0.0
	for _, h := range c.hulls {
		volume += h.Volume()
	}
	c.isHollow = inside.Floor != nil || volume > slack*inside.Whole.Volume
	return c
}

// pointsByNode lists the corners of the triangles of each node that has any, in the model's space.
func pointsByNode(model *scene.Model) (byNode [][]linear.Vec) {
	pose := scene.NewPose(model)
	for node := range model.Nodes {
		var points []linear.Vec
		for _, mesh := range model.Nodes[node].Meshes {
			if mesh.Topology != scene.Triangles {
				continue
			}
			isSeen := make([]bool, len(mesh.Positions))
			for _, index := range mesh.Indices {
				if !isSeen[index] {
					isSeen[index] = true
					p := pose.Position(node, mesh, int(index))
					points = append(points, linear.V(float64(p[0]), float64(p[1]), float64(p[2])))
				}
			}
		}
		if points != nil {
			byNode = append(byNode, points)
		}
	}
	return byNode
}

// appendPieces appends the convex pieces of a body's model under a map. It appends none if they have no volume.
func (b *Body) appendPieces(pieces []convex.Shape, to *linear.Affine) (_ []convex.Shape, isHollow bool, err error) {
	if shape, ok := primitiveUnder(b.Object.Model, to); ok {
		return append(pieces, shape), false, nil
	}
	c, err := b.state.hull.buildConvex(b.Object)
	if err != nil || flattens(to) {
		return pieces, false, err
	}
	for _, h := range c.hulls {
		pieces = append(pieces, h.Shape(to))
	}
	return pieces, c.isHollow, nil
}
