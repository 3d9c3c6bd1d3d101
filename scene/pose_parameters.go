package scene

import (
	"reflect"
)

// posedParameter is one of a model's parameters in a pose.
type posedParameter struct {
	binding
	// mean is the weighted mean of the clips that animate it, and weight the sum of their weights.
	mean, weight float64
}

func bindParameters(m *Model) []posedParameter {
	posed := make([]posedParameter, len(m.Parameters))
	for i := range posed {
		posed[i].binding, _ = m.Parameters[i].bind(m) // one that is wrong changes nothing
	}
	return posed
}

// mixInTracks adds a clip, at a time within it, to the running means.
func (p *Pose) mixInTracks(clip *Clip, time float32, weight float64) {
	for i := range clip.Tracks {
		track := &clip.Tracks[i]
		if track.Parameter < 0 || track.Parameter >= len(p.parameters) {
			continue
		}
		var sample [1]float32
		keys := track.channel()
		keys.sample(sample[:], time)
		parameter := &p.parameters[track.Parameter]
		parameter.weight += weight
		parameter.mean += (parameter.clamp(float64(sample[0])) - parameter.mean) * weight / parameter.weight
	}
}

// clamp gives the least for NaN, which keys near the largest float can lead to.
func (i interval) clamp(value float64) float64 {
	if value > i.least {
		return min(value, i.most)
	}
	return i.least
}

// over returns the parameter's value, given that of its field. The rest has whatever weight the clips leave.
func (p *posedParameter) over(rest float64) float64 {
	if p.Rest != nil {
		rest = *p.Rest
	}
	share := min(p.weight, 1)
	return (1-share)*rest + share*p.mean
}

// applyTo sets the parameter's field in a material, a light or a camera.
func (p *posedParameter) applyTo(owner reflect.Value) {
	field := owner
	for _, index := range p.path {
		field = reflect.Indirect(field)
		if !field.IsValid() { // the material has no Physical
			return
		}
		field = field.Field(index)
	}
	if field.Kind() == reflect.Array {
		field = field.Index(p.Component)
	}
	field.SetFloat(p.over(field.Float()))
}

// applyToNodes sets the parameters that are the nodes' own.
func (p *Pose) applyToNodes() {
	for i := range p.parameters {
		parameter := &p.parameters[i]
		switch parameter.kind {
		case ofVisibility:
			node, rest := &p.nodes[parameter.Node], 0.0
			if node.Hidden {
				rest = 1
			}
			node.Hidden = parameter.over(rest) > 0.5
		case ofWeights:
			weight := &p.nodes[parameter.Node].Weights[parameter.Component]
			*weight = float32(parameter.over(float64(*weight)))
		}
	}
}

// AnimateMaterial changes a copy of one of the model's materials as the pose's clips have it. The copy needs a
// Physical of its own. It allocates nothing.
func (p *Pose) AnimateMaterial(copied, original *Material) {
	if copied == nil {
		return
	}
	for i := range p.parameters {
		parameter := &p.parameters[i]
		switch {
		case parameter.Material != original:
		case parameter.kind == ofMaterial:
			parameter.applyTo(reflect.ValueOf(copied))
		case parameter.kind == ofEmission:
			for channel, amount := range copied.Emissive {
				copied.Emissive[channel] = zeroOrMore.clamp(amount * parameter.over(1))
			}
		}
	}
}

// AnimateLight changes a light as the pose's clips change the model's own light on its FollowNode, and turns it off if
// that node is hidden. It allocates nothing.
func (p *Pose) AnimateLight(l *Light) {
	if l == nil {
		return
	}
	node := p.model.FindNode(l.FollowNode)
	if node < 0 {
		return
	}
	p.applyAt(node, ofLight, reflect.ValueOf(l))
	l.InnerCone = min(l.InnerCone, l.Cone)
	if p.Hidden[node] {
		l.Intensity = 0
	}
}

// AnimateCamera is [Pose.AnimateLight] for a camera, which works whether or not its node is hidden.
func (p *Pose) AnimateCamera(c *Camera) {
	if c == nil {
		return
	}
	p.applyAt(p.model.FindNode(c.FollowNode), ofCamera, reflect.ValueOf(c))
	if c.Far <= c.Near {
		c.Far = 0
	}
}

func (p *Pose) applyAt(node int, kind parameterKind, owner reflect.Value) {
	for i := range p.parameters {
		if parameter := &p.parameters[i]; parameter.kind == kind && parameter.Node == node {
			parameter.applyTo(owner)
		}
	}
}
