package physics

import (
	"slices"

	"github.com/tarn3d/tarn/scene"
)

// Animator poses the model of one object, and does so again only when the result may differ. Its zero value is ready.
type Animator struct {
	pose *scene.Pose
	// These are what the pose was evaluated from.
	clip      *scene.Clip
	time      float64
	playbacks []scene.Playback
	morph     []float64
	// present is room for Body.Pose to list the object's playbacks.
	present []scene.Playback
}

// Pose returns an object's pose, and reports whether it may have changed since the last call. The playbacks stand for
// its Play. Without any, it is posed for a time on the scene's clock. The object must keep its model. Only the first
// calls allocate.
func (a *Animator) Pose(o *scene.Object, time float64, playbacks []scene.Playback) (pose *scene.Pose, hasChanged bool) {
	clip := o.ActiveClip()
	if clip == nil || len(playbacks) > 0 {
		clip, time = nil, 0
	}
	if a.pose == nil {
		a.pose = scene.NewPose(o.Model)
	} else if clip == a.clip && time == a.time && slices.Equal(playbacks, a.playbacks) && slices.Equal(o.Morph, a.morph) {
		return a.pose, false
	}
	a.clip, a.time = clip, time
	a.playbacks = append(a.playbacks[:0], playbacks...)
	a.morph = append(a.morph[:0], o.Morph...)
	if len(playbacks) > 0 {
		a.pose.Blend(playbacks)
	} else {
		a.pose.Evaluate(clip, time)
	}
	for _, weights := range a.pose.Weights {
		for i, weight := range o.Morph[:min(len(weights), len(o.Morph))] {
			weights[i] = float32(weight)
		}
	}
	return a.pose, true
}

// IsAnimated reports whether clips move the nodes of the body's model.
func (b *Body) IsAnimated() bool { return len(b.Object.Play) > 0 || b.Object.ActiveClip() != nil }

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
	a := b.animator
	a.present = a.present[:0]
	for _, playback := range b.Object.Play {
		if playback != nil {
			a.present = append(a.present, *playback)
		}
	}
	pose, _ := a.Pose(b.Object, b.world.time, a.present)
	return pose
}
