package scene

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
)

// Parameter is one number of a model, other than a node's transform, that clips can animate, as by
// KHR_animation_pointer. Clips never write to the model: each object is drawn with its own copy of what they animate.
type Parameter struct {
	// Material, unless it is nil, has the field. Otherwise Node does, or the light or the camera that stands there.
	Material *Material
	Node     int // an index in Model.Nodes
	// Field is named as in Go. A material's are such as "Color", "NormalMap.Offset" and "Physical.Transmission", and
	// "EmissiveStrength" multiplies its Emissive as the earlier parameters leave that. A node's are "Hidden", which is 0 or
	// 1, "Weights", and such as "Light.Intensity" and "Camera.FOV".
	Field     string
	Component int // of a colour, a vector or the weights
	// Rest, unless it is nil, is the value that the clips start from, in place of the field's own.
	Rest *float64
}

// Track animates one of a model's parameters, in the units of its field. Its keys are as a [Channel]'s.
type Track struct {
	Parameter     int // an index in Model.Parameters
	Interpolation Interpolation
	Times, Values []float32
}

// interval is the values that a field can take. Splines overshoot their keys, and are clamped to it.
type interval struct{ least, most float64 }

// faintest is the least of a lobe that a clip animates. It is too faint to see, and saves changing the shader at 0.
const faintest = 1e-6

var (
	anyNumber   = interval{-math.MaxFloat32, math.MaxFloat32}
	zeroOrMore  = interval{0, math.MaxFloat32}
	aboveZero   = interval{faintest, math.MaxFloat32}
	zeroToOne   = interval{0, 1}
	lobeShare   = interval{faintest, 1}
	indexRange  = interval{1, 4}
	angleOfView = interval{0.001, 179.999}
)

// materialFields and nodeFields are what a Parameter can name, besides the transform of any map.
var (
	materialFields = map[string]interval{
		"Color": zeroOrMore, "Opacity": zeroToOne, "Metallic": zeroToOne, "Roughness": zeroToOne, "IOR": indexRange,
		"Emissive": zeroOrMore, emissiveStrength: zeroOrMore, "AlphaCutoff": zeroOrMore,
		"NormalScale": anyNumber, "OcclusionStrength": zeroToOne,
		"Physical.SpecularFactor": zeroToOne, "Physical.SpecularColor": zeroOrMore,
		"Physical.Transmission": lobeShare, "Physical.Thickness": zeroOrMore, "Physical.Dispersion": aboveZero,
		"Physical.AttenuationColor": zeroToOne, "Physical.AttenuationDistance": zeroOrMore,
		"Physical.Clearcoat": lobeShare, "Physical.ClearcoatRoughness": zeroToOne, "Physical.ClearcoatNormalScale": anyNumber,
		"Physical.Sheen": lobeShare, "Physical.SheenRoughness": zeroToOne,
		"Physical.Anisotropy": lobeShare, "Physical.AnisotropyRotation": anyNumber,
		"Physical.Iridescence": lobeShare, "Physical.IridescenceIOR": indexRange, "Physical.IridescenceThickness": zeroOrMore,
	}
	nodeFields = map[string]interval{
		"Hidden": zeroToOne, "Weights": anyNumber,
		"Light.Color": zeroOrMore, "Light.Intensity": zeroOrMore, "Light.Range": zeroOrMore,
		"Light.Cone": angleOfView, "Light.InnerCone": {0, angleOfView.most},
		"Camera.FOV": angleOfView, "Camera.Height": aboveZero, "Camera.Near": zeroOrMore, "Camera.Far": zeroOrMore,
	}
)

const emissiveStrength = "EmissiveStrength"

// parameterKind is what a parameter changes.
type parameterKind uint8

const (
	ofNothing parameterKind = iota // it is wrong
	ofMaterial
	ofEmission
	ofVisibility
	ofWeights
	ofLight
	ofCamera
)

// binding is a Parameter whose field has been found.
type binding struct {
	Parameter
	interval
	kind parameterKind
	path []int // to the field, within a material, a light or a camera
}

// bind finds the parameter's field.
func (p *Parameter) bind(m *Model) (binding, error) {
	b := binding{Parameter: *p}
	limits, isKnown := p.limits()
	switch {
	case !isKnown:
		return b, fmt.Errorf("clips cannot animate the field %q", p.Field)
	case p.Material == nil && (p.Node < 0 || p.Node >= len(m.Nodes)):
		return b, fmt.Errorf("there is no node %d", p.Node)
	case p.Rest != nil && !isFinite(*p.Rest):
		return b, errors.New("its rest value is not finite")
	}
	b.interval = limits
	kind, components := ofNothing, 1
	owner, name, _ := strings.Cut(p.Field, ".")
	switch owner {
	case emissiveStrength:
		kind = ofEmission
	case "Hidden":
		kind = ofVisibility
	case "Weights":
		kind, components = ofWeights, len(m.Nodes[p.Node].Weights)
	case "Light":
		kind = ofLight
		b.path, components = findField(reflect.TypeFor[Light](), name)
	case "Camera":
		kind = ofCamera
		b.path, components = findField(reflect.TypeFor[Camera](), name)
	default:
		kind = ofMaterial
		b.path, components = findField(reflect.TypeFor[Material](), p.Field)
	}
	if p.Component < 0 || p.Component >= components {
		return b, fmt.Errorf("the field %q has no component %d", p.Field, p.Component)
	}
	b.kind = kind
	return b, nil
}

func (p *Parameter) limits() (limits interval, isKnown bool) {
	fields := nodeFields
	if p.Material != nil {
		fields = materialFields
		_, part, _ := strings.Cut(p.Field, "Map.")
		if part == "Offset" || part == "Scale" || part == "Rotation" {
			return anyNumber, true
		}
	}
	limits, isKnown = fields[p.Field]
	return limits, isKnown
}

// findField follows names with dots between them. It returns how many numbers the field has, or 0 if there is none.
func findField(t reflect.Type, names string) (path []int, components int) {
	for name := range strings.SplitSeq(names, ".") {
		if t.Kind() == reflect.Pointer {
			t = t.Elem()
		}
		if t.Kind() != reflect.Struct {
			return nil, 0
		}
		field, isFound := t.FieldByName(name)
		if !isFound {
			return nil, 0
		}
		path, t = append(path, field.Index...), field.Type
	}
	if t.Kind() == reflect.Array {
		return path, t.Len()
	}
	return path, 1
}

// channel returns the track's keys in the form that is sampled and checked.
func (t *Track) channel() Channel {
	return Channel{Interpolation: t.Interpolation, Times: t.Times, Values: t.Values}
}

func (t *Track) check(m *Model) error {
	if t.Parameter < 0 || t.Parameter >= len(m.Parameters) {
		return fmt.Errorf("there is no parameter %d", t.Parameter)
	}
	keys := t.channel()
	return keys.checkKeys(1)
}
