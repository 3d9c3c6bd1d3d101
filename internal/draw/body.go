package draw

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn/scene"
)

// Gravity is the acceleration of objects with a mass, along -Y.
const Gravity = 9.81

// body is an object as the world last saw it.
type body struct {
	object     *scene.Object
	driven     *Driven
	model      *scene.Model
	waveLength float64 // that its meshes were divided for
	pose       *scene.Pose
	items      []*Item

	// before and after are where the last tick found the object and left it.
	before, after placement
	// placed, clip and morphed are what the items were last placed from.
	placed  placement
	clip    *scene.Clip
	morphed bool
	bounds  scene.Bounds
}

type placement struct {
	position mgl64.Vec3
	rotation mgl64.Quat
	scale    mgl64.Vec3
}

func placementOf(o *scene.Object) placement { return placement{o.Position, o.Rotation, o.Scale} }

func (p placement) worldFromModel() mgl64.Mat4 {
	m := p.rotation.Normalize().Mat4()
	for axis, scale := range p.scale {
		m.SetCol(axis, m.Col(axis).Mul(scale))
	}
	m.SetCol(3, p.position.Vec4(1))
	return m
}

func newBody(o *scene.Object, driven *Driven) *body {
	b := &body{object: o, driven: driven, model: o.Model, waveLength: waveLengthOf(o), pose: scene.NewPose(o.Model)}
	b.before, b.after = placementOf(o), placementOf(o)
	for node := range o.Model.Nodes {
		for _, mesh := range o.Model.Nodes[node].Meshes {
			b.items = append(b.items, newItem(b, node, mesh))
		}
	}
	return b
}

// waveLengthOf rounds down to a power of two, so that a length that drifts seldom needs new meshes.
func waveLengthOf(o *scene.Object) float64 {
	if o.Wave == nil {
		return 0
	}
	return math.Exp2(math.Floor(math.Log2(o.Wave.Length)))
}

func (b *body) mirrors(o *scene.Object, driven *Driven) bool {
	return b.object == o && b.driven == driven && b.model == o.Model && b.waveLength == waveLengthOf(o)
}

// move advances the scene's objects by one tick.
func (w *World) move(seconds float64) {
	for _, b := range w.bodies {
		if b.before = b.after; b.object.Mass > 0 {
			b.object.Velocity[1] -= Gravity * seconds
		}
	}
	if w.Forces != nil {
		w.Forces(seconds)
	}
	for _, b := range w.bodies {
		o := b.object
		o.Position = o.Position.Add(o.Velocity.Mul(seconds))
		if rate := o.Spin.Len(); rate > 0 {
			o.Rotation = mgl64.QuatRotate(mgl64.DegToRad(rate*seconds), o.Spin.Mul(1/rate)).Mul(o.Rotation).Normalize()
		}
		b.after = placementOf(o)
	}
}

// between is where the object is drawn. One that the program has moved since the last tick is drawn
// exactly where it was put.
func (b *body) between(blend float64) placement {
	now := placementOf(b.object)
	if blend >= 1 || now != b.after || b.before == now {
		return now
	}
	from := b.before
	return placement{
		position: lerp(from.position, now.position, blend),
		rotation: slerp(from.rotation, now.rotation, blend),
		scale:    lerp(from.scale, now.scale, blend),
	}
}

// slerp turns at an even rate by the shorter way, also for t outside 0 to 1.
func slerp(from, to mgl64.Quat, t float64) mgl64.Quat {
	turn := to.Mul(from.Inverse())
	if turn.W < 0 {
		turn = turn.Scale(-1)
	}
	sine := turn.V.Len()
	if sine == 0 {
		return to
	}
	return mgl64.QuatRotate(2*math.Atan2(sine, turn.W)*t, turn.V.Mul(1/sine)).Mul(from)
}

func (w *World) placementOf(o *scene.Object) placement {
	if b := w.byObject[o]; b != nil && b.placed != (placement{}) {
		return b.placed
	}
	return placementOf(o)
}

// PositionOf is where an object is in this tick or frame.
func (w *World) PositionOf(o *scene.Object) mgl64.Vec3 { return w.placementOf(o).position }

// WorldFromModel is an object's matrix in this tick or frame.
func (w *World) WorldFromModel(o *scene.Object) mgl64.Mat4 { return w.placementOf(o).worldFromModel() }

// CarriageOf is an object's place and turn, without its scale, at the start of the last tick and now.
func (w *World) CarriageOf(o *scene.Object) (before, now mgl64.Mat4) {
	first, last := placementOf(o), placementOf(o)
	if b := w.byObject[o]; b != nil {
		first = b.before
	}
	first.scale, last.scale = mgl64.Vec3{1, 1, 1}, mgl64.Vec3{1, 1, 1}
	return first.worldFromModel(), last.worldFromModel()
}

func (w *World) place(time, blend float64) {
	w.Bounds, w.CasterBounds = scene.EmptyBounds(), scene.EmptyBounds()
	for _, b := range w.bodies {
		o := b.object
		now, clip := b.between(blend), o.ActiveClip()
		reposed := clip != b.clip || clip != nil && time != w.Time || b.morphed || len(o.Morph) > 0
		if reposed {
			b.pose.Evaluate(clip, time)
			b.overrideWeights()
		}
		if reposed || now != b.placed || o.Wave != nil || b.driven != nil {
			b.placed, b.clip, b.bounds = now, clip, scene.EmptyBounds()
			worldFromModel := now.worldFromModel()
			for _, item := range b.items {
				item.place(w, worldFromModel)
				b.bounds = b.bounds.Union(scene.Bounds{Min: item.Center.Sub(item.Reach), Max: item.Center.Add(item.Reach)})
			}
		}
		if !o.Hidden {
			w.Bounds = w.Bounds.Union(b.bounds)
		}
		if !o.Hidden && o.CastShadow {
			w.CasterBounds = w.CasterBounds.Union(b.bounds)
		}
	}
	w.Time = time
}

func (b *body) overrideWeights() {
	b.morphed = len(b.object.Morph) > 0
	for _, weights := range b.pose.Weights {
		for i, weight := range b.object.Morph[:min(len(weights), len(b.object.Morph))] {
			weights[i] = float32(weight)
		}
	}
}
