package geometry

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/glsl"
	"github.com/tarn3d/tarn/internal/gpuscene"
	"github.com/tarn3d/tarn/scene"
)

// Surface is the triangles of one object, for picking points from. It belongs to one graph.
type Surface struct {
	world  *gpuscene.Scene
	object *scene.Object
	model  *scene.Model
	scale  mgl64.Vec3
	items  []*gpuscene.Item
	// triangles holds three vertices and the item of each, and shares the area up to and with each, out of 1.
	triangles [][4]uint32
	shares    []float32
}

// NewSurface weighs an object's triangles by their areas at rest.
func NewSurface(world *gpuscene.Scene, o *scene.Object) (*Surface, error) {
	s := &Surface{world: world, object: o, model: o.Model, scale: proportions(world, o), items: world.ItemsOf(o)}
	var sums []float64
	total := 0.0
	pose := scene.NewPose(o.Model)
	pose.Evaluate(nil, 0)
	for index, item := range s.items {
		if err := item.CheckMesh(); err != nil {
			return nil, err
		}
		if !item.IsTriangles() {
			continue
		}
		axes := mgl32.Diag3(glsl.Vec3(s.scale)).Mul3(pose.ModelFromNode[item.Node()].Mat3())
		positions := item.Mesh.Source.Positions
		base := uint32(item.BaseVertex())
		for v := range slices.Chunk(item.Mesh.Source.Indices, 3) {
			ab := axes.Mul3x1(positions[v[1]].Sub(positions[v[0]]))
			ac := axes.Mul3x1(positions[v[2]].Sub(positions[v[0]]))
			total += float64(ab.Cross(ac).Len())
			sums = append(sums, total)
			s.triangles = append(s.triangles, [4]uint32{base + v[0], base + v[1], base + v[2], uint32(index)})
		}
	}
	if !(total > 0) {
		return nil, fmt.Errorf("the object %q has no area; choose one with triangles", o.Name)
	}
	for _, sum := range sums {
		s.shares = append(s.shares, float32(sum/total))
	}
	return s, nil
}

// proportions is an object's scale apart from its size, which does not change the triangles' shares.
func proportions(world *gpuscene.Scene, o *scene.Object) mgl64.Vec3 {
	scale := world.WorldOf(o).Scale
	if scale == (mgl64.Vec3{}) {
		return mgl64.Vec3{1, 1, 1}
	}
	return scale.Normalize()
}

// Stale reports whether the object has changed its model or, by a tenth, its proportions.
func (s *Surface) Stale() bool {
	return s.world == nil || s.object.Model != s.model || !slices.Equal(s.world.ItemsOf(s.object), s.items) ||
		proportions(s.world, s.object).Sub(s.scale).Len() > 0.1
}

// Uses feed geometry/surface.glsl in ticks and frames. The name and the origin are as for a Hierarchy.
func (s *Surface) Uses(g *graph.Graph, name string, origin *mgl64.Vec3) []graph.Use {
	if s.world == nil {
		return nil
	}
	origin = cmp.Or(origin, new(mgl64.Vec3))
	frames := make([][3]mgl32.Vec4, 2*len(s.items))
	place := func(graph.Clock) error {
		for i, item := range s.items {
			frames[2*i] = glsl.Rows(item.Previous, *origin)
			frames[2*i+1] = glsl.Rows(item.WorldFromMesh, *origin)
		}
		return nil
	}
	s.world.PlaceEachTick(g)
	g.Prepare(graph.EachTick, place)
	g.Prepare(graph.EachFrame, place)
	return []graph.Use{
		s.world.Geometry.Positions.Read("SurfacePositions"), graph.Elements("SurfaceFrames", &frames),
		constant(g, "geometry.surface."+name, s.triangles).Read("SurfaceTriangles"),
		constant(g, "geometry.shares."+name, s.shares).Read("SurfaceShares"),
		s.formerCorners(g, name).Read("surfaceFormerCorners"),
	}
}

// Deforms reports whether any of the object's meshes is skinned, morphed or waved.
func (s *Surface) Deforms() bool {
	return slices.ContainsFunc(s.items, func(item *gpuscene.Item) bool { return item.Deformed })
}

// formerCorners declares the triangles' corners in the tick before, if they can differ from the present ones.
func (s *Surface) formerCorners(g *graph.Graph, name string) graph.Image {
	var captured []capturedCorner
	if s.Deforms() {
		for _, triangle := range s.triangles {
			for _, vertex := range triangle[:3] {
				captured = append(captured, capturedCorner{vertex, uint32(len(captured))})
			}
		}
	}
	name += "." + s.object.Name // another object's corners must not carry over
	former := newZeroTable(g, "geometry.surface former corners."+name, len(captured))
	if len(captured) > 0 {
		corners := newTable(g, "geometry.surface corners."+name, len(captured), "")
		addCapture(g, s.world.Geometry.Positions, constant(g, "geometry.surface vertices."+name, captured), corners, former)
	}
	return former
}
