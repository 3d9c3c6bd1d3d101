package tarn

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/internal/bvh"
	"github.com/tarn3d/tarn/internal/query"
	"github.com/tarn3d/tarn/scene"
)

// Ray is a half line, or a part of one.
type Ray struct {
	// Direction need not be of unit length.
	Origin, Direction mgl64.Vec3
	// Length is how many metres it reaches. At 0 it has no end.
	Length float64
}

// Hit is where a query meets an object or the water.
type Hit struct {
	// Object is nil for the water.
	Object *scene.Object
	// Point is on its surface, and Normal is of unit length. Both are the world's.
	Point, Normal mgl64.Vec3
	// Distance is the metres to the Point from a ray's origin, or from a shape's centre. It is negative if that centre
	// is inside the object, or under water.
	Distance float64
}

// Filter says what a query can meet. Its zero value is the water and all objects but sensors, hidden ones too.
type Filter struct {
	// Skip leaves out some objects, and all that they carry.
	Skip []*scene.Object
	// Layers are those to look in. With none, it looks in all.
	Layers scene.Layers
	// Sensors lets it meet those too.
	Sensors bool
	// SkipWater leaves out the water. A query then never waits for the device.
	SkipWater bool
	// Accept, unless it is nil, is asked about each object that is near and passes the rest. It must neither change the
	// scene nor call the renderer.
	Accept func(*scene.Object) bool
}

func (f *Filter) accepts(o *scene.Object) bool {
	if o.Sensor && !f.Sensors || f.Layers != 0 && !f.Layers.Has(o.Layer) {
		return false
	}
	return f.Accept == nil || f.Accept(o)
}

// Queries casts rays and finds overlaps, and answers at once. Get one from [Renderer.Queries].
type Queries struct {
	renderer *Renderer
	err      error
}

// queryState is what the renderer keeps for its Queries.
type queryState struct {
	index query.Index
	// syncs and tick are the renderer's counts of those, when the index was last updated.
	syncs uint64
	tick  int64
	// isRunning says that a Filter's Accept may be.
	isRunning bool
}

// Queries takes in the scene as it now stands: where the last tick left the objects, or where the program has since put
// them. That compares every object with a copy, as Advance does. The queries themselves then look only at what is
// near, so keep the result for as many as you have, and call this again when you have changed the scene.
//
// It works between the renderer's calls, and within the function of [Renderer.OnTick]. If the scene is wrong, every
// query returns the error.
func (r *Renderer) Queries() Queries { return Queries{r, r.updateQueries()} }

func (r *Renderer) updateQueries() error {
	if err := r.sync(); err != nil {
		return err
	}
	r.queries.index.Update(r.context.Scene)
	r.queries.syncs, r.queries.tick = r.syncs, r.runner.Clock().Tick
	return nil
}

// ready takes in the scene again if another call of the renderer has, or has run a tick.
func (q Queries) ready() error {
	r := q.renderer
	switch {
	case q.err != nil:
		return q.err
	case r == nil:
		return errors.New("the Queries are empty; get them from Renderer.Queries")
	}
	if err := r.usable(); err != nil {
		return err
	}
	lacksGraph := r.frame == nil || r.Scene().Water != nil && r.frame.Water == nil
	if r.queries.syncs != r.syncs || r.queries.tick != r.runner.Clock().Tick || lacksGraph {
		return r.updateQueries()
	}
	return nil
}

// Raycast returns the first thing that a ray meets, and reports whether there is any. It meets triangles from either side,
// and the normal is on the side that it comes from. If it comes within the height of the waves before it meets
// an object, it waits for the device.
func (q Queries) Raycast(ray Ray, filter Filter) (hit Hit, isHit bool, err error) {
	if err := cmp.Or(q.ready(), ray.check()); err != nil {
		return hit, false, err
	}
	r := q.renderer
	line := bvh.Ray{From: ray.Origin, Direction: unit(ray.Direction), Limit: cmp.Or(ray.Length, math.Inf(1))}
	r.queries.isRunning = true
	defer q.finish()
	found, err := r.queries.index.Cast(line, filter.Skip, filter.accepts)
	isHit = found.Object != nil
	if err != nil || filter.SkipWater || r.Scene().Water == nil {
		return Hit(found), isHit, err
	}
	if isHit {
		line.Limit = found.Distance
	}
	wave, isWet, err := r.sea.Cast(r.runner, line)
	if isWet {
		return Hit(wave), true, err
	}
	return Hit(found), isHit, err
}

func (q Queries) finish() { q.renderer.queries.isRunning = false }

// OverlapSphere appends a hit for each object that a sphere touches or lies within, in the scene's order, and then one
// if it dips into the water. It allocates nothing once the slice has room.
//
// The hit's Point is that of the object's surface which is nearest to the centre, and its Normal lies along the line
// between the two and points out of the object. For the water they are straight above or below the centre, and finding
// them waits for the device.
func (q Queries) OverlapSphere(hits []Hit, center mgl64.Vec3, radius float64, filter Filter) ([]Hit, error) {
	if !isFinite(center[0], center[1], center[2], radius) || radius < 0 {
		return hits, fmt.Errorf("a sphere at %v with a radius of %g must be finite, and the radius 0 or more", center, radius)
	}
	return q.overlap(hits, query.Sphere(center, radius), &filter)
}

// OverlapBox is [Queries.OverlapSphere] for a box. Its size is the lengths of its sides, along the axes of its rotation.
// Where an object's surface passes through the box, the Point is the nearest of those in the box.
func (q Queries) OverlapBox(hits []Hit, center, size mgl64.Vec3, rotation mgl64.Quat, filter Filter) ([]Hit, error) {
	if !isFinite(center[:]...) || !isFinite(size[:]...) || min(size[0], size[1], size[2]) < 0 {
		return hits, fmt.Errorf("a box at %v with a size of %v must be finite, and its sides 0 or more", center, size)
	}
	if length := rotation.Len(); !isFinite(length) || length == 0 {
		return hits, fmt.Errorf("the box's rotation %v is zero or not finite; use scene.Euler(0, 0, 0) for none", rotation)
	}
	return q.overlap(hits, query.Shape{Center: center, Axes: rotation.Normalize().Mat4().Mat3(), HalfExtent: size.Mul(0.5)}, &filter)
}

func (q Queries) overlap(hits []Hit, shape query.Shape, filter *Filter) ([]Hit, error) {
	if err := q.ready(); err != nil {
		return hits, err
	}
	r := q.renderer
	r.queries.isRunning = true
	defer q.finish()
	err := r.queries.index.Overlap(shape, filter.Skip, filter.accepts, func(hit query.Hit) { hits = append(hits, Hit(hit)) })
	if err != nil || filter.SkipWater || r.Scene().Water == nil {
		return hits, err
	}
	wave, isWet, err := r.sea.Overlap(r.runner, shape)
	if isWet {
		hits = append(hits, Hit(wave))
	}
	return hits, err
}

// CameraRay returns the ray from the scene's camera through a point of the image. The top left corner is (0, 0) and
// [Renderer.Size] is the bottom right, so a pixel's middle lies half a unit into it. The ray spans what the camera's Near
// and Far leave in view. A camera that follows an object is where [Renderer.LocateCamera] finds it.
func (r *Renderer) CameraRay(x, y float64) (Ray, error) {
	camera, err := r.LocateCamera()
	if err != nil {
		return Ray{}, err
	}
	var ray Ray
	size := r.context.Size
	ray.Origin, ray.Direction, ray.Length = r.context.Camera.RayThrough(r.context.Scene, &camera, x/float64(size.X), y/float64(size.Y))
	if err := ray.check(); err != nil {
		return Ray{}, fmt.Errorf("the camera has no ray through (%g, %g): %w", x, y, cmp.Or(r.Scene().Check(), err))
	}
	return ray, nil
}

func (ray *Ray) check() error {
	switch {
	case !isFinite(ray.Origin[:]...) || !isFinite(ray.Direction[:]...):
		return fmt.Errorf("the ray from %v along %v is not finite", ray.Origin, ray.Direction)
	case ray.Direction == mgl64.Vec3{}:
		return errors.New("the ray has no direction; give one such as {0, -1, 0}")
	case !(ray.Length >= 0):
		return fmt.Errorf("the ray's length is %g; give metres, or 0 for no end", ray.Length)
	}
	return nil
}

// unit scales a direction to unit length, however short it is.
func unit(v mgl64.Vec3) mgl64.Vec3 {
	longest := max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2]))
	return mgl64.Vec3{v[0] / longest, v[1] / longest, v[2] / longest}.Normalize()
}

// isFinite reports whether all the values are finite as float32, as a scene's must be.
func isFinite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v) <= math.MaxFloat32) })
}
