package scene

import "github.com/go-gl/mathgl/mgl32"

// blender is what [Pose.Blend] needs besides the pose.
type blender struct {
	// totals holds, for each node and Property, the sum of the weights that have been mixed into it.
	totals [][PropertyWeights + 1]float32
	// weights has room for the morph weights of any node.
	weights []float32
}

func newBlender(m *Model) *blender {
	most := 0
	for i := range m.Nodes {
		most = max(most, len(m.Nodes[i].Weights))
	}
	return &blender{totals: make([][PropertyWeights + 1]float32, len(m.Nodes)), weights: make([]float32, most)}
}

// Blend sets the pose to a mix of the model's clips. Each property of a node, and each parameter, is the weighted mean of the clips that
// animate it. If their weights add up to less than 1, the rest pose has the remainder. So clips for different limbs can
// all play in full. Only the first call allocates.
func (p *Pose) Blend(playbacks []Playback) {
	if p.model == nil {
		return
	}
	if p.blender == nil {
		p.blender = newBlender(p.model)
	}
	p.reset()
	clear(p.blender.totals)
	for i := range playbacks {
		p.mixIn(&playbacks[i])
	}
	for node, totals := range p.blender.totals {
		for property, total := range totals {
			if total > 0 && total < 1 {
				p.nodes[node].mix(&p.model.Nodes[node], Property(property), 1-total)
			}
		}
	}
	p.compose()
}

// mixIn adds one clip to the running means.
func (p *Pose) mixIn(playback *Playback) {
	clip, weight := p.model.FindClip(playback.Clip), float32(playback.Weight)
	if clip == nil || !(weight > 0) {
		return
	}
	time := loop(playback.Time, clip.Duration)
	if playback.Once {
		time = float32(min(max(playback.Time, 0), clip.Duration))
	}
	p.mixInTracks(clip, time, playback.Weight)
	for i := range clip.Channels {
		channel := &clip.Channels[i]
		if channel.Node < 0 || channel.Node >= len(p.nodes) {
			continue
		}
		node, total := &p.nodes[channel.Node], &p.blender.totals[channel.Node][channel.Property]
		if *total == 0 {
			channel.apply(node, time)
		} else {
			sample := Node{Weights: p.blender.weights[:len(node.Weights)]}
			channel.apply(&sample, time)
			node.mix(&sample, channel.Property, weight/(*total+weight))
		}
		*total += weight
	}
}

// mix moves one property of a node a share of the way to another node's.
func (n *Node) mix(other *Node, property Property, share float32) {
	switch property {
	case PropertyTranslation:
		mixValues(n.Translation[:], other.Translation[:], share)
	case PropertyScale:
		mixValues(n.Scale[:], other.Scale[:], share)
	case PropertyWeights:
		mixValues(n.Weights, other.Weights, share)
	case PropertyRotation:
		n.Rotation = slerp(n.Rotation, other.Rotation, share)
	}
}

func mixValues(values, others []float32, share float32) {
	for i := range values {
		values[i] += share * (others[i] - values[i])
	}
}

// slerp interpolates along the shorter arc.
func slerp(from, to mgl32.Quat, share float32) mgl32.Quat {
	if from.Dot(to) < 0 {
		to = to.Scale(-1)
	}
	return mgl32.QuatSlerp(from, to, share)
}
