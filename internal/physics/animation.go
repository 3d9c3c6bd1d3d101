package physics

import (
	"slices"

	"github.com/tarn3d/tarn/scene"
)

// Animator poses the model of one object, and does so again only when the result may differ. Its zero value is ready.
type Animator struct {
	pose *scene.Pose
	// These are what the pose was evaluated from.
	clip  *scene.Clip
	time  float64
	morph []float64
}

// Pose returns an object's pose at a time on the scene's clock, and reports whether it may have changed since the last
// call. The object must keep its model. Only the first calls allocate.
func (a *Animator) Pose(o *scene.Object, time float64) (pose *scene.Pose, hasChanged bool) {
	clip := o.ActiveClip()
	if a.pose == nil {
		a.pose = scene.NewPose(o.Model)
	} else if clip == a.clip && (clip == nil || time == a.time) && slices.Equal(o.Morph, a.morph) {
		return a.pose, false
	}
	a.clip, a.time = clip, time
	a.morph = append(a.morph[:0], o.Morph...)
	a.pose.Evaluate(clip, time)
	for _, weights := range a.pose.Weights {
		for i, weight := range o.Morph[:min(len(weights), len(o.Morph))] {
			weights[i] = float32(weight)
		}
	}
	return a.pose, true
}

// IsAnimated reports whether clips move the nodes of the body's model.
func (b *Body) IsAnimated() bool { return b.Object.ActiveClip() != nil }

// Pose returns the model's pose at the end of the last tick, whatever frames have been drawn. It is evaluated on demand,
// and is valid until the next call. Bodies that nothing animates or morphs share their model's rest pose.
func (b *Body) Pose() *scene.Pose {
	shared := b.state.hull
	// An object that has changed its model is about to get another body.
	if b.Object.Model != shared.model || !b.IsAnimated() && len(b.Object.Morph) == 0 {
		if shared.rest == nil {
			shared.rest = scene.NewPose(shared.model)
		}
		return shared.rest
	}
	if b.animator == nil {
		b.animator = new(Animator)
	}
	pose, _ := b.animator.Pose(b.Object, b.world.time)
	return pose
}
