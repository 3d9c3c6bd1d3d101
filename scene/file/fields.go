package file

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/tarn3d/tarn/scene"
)

// field is a struct field that files can set.
type field struct {
	keys                      []string
	index                     int
	required, uniform, inline bool
}

var (
	wordStart   = regexp.MustCompile(`(.)([A-Z][a-z])|([a-z0-9])([A-Z])`)
	fieldsCache sync.Map // from reflect.Type to []field
)

// fieldsOf reads a struct's tags, as the package comment describes them.
func fieldsOf(t reflect.Type) []field {
	if cached, ok := fieldsCache.Load(t); ok {
		return cached.([]field)
	}
	var fields []field
	for f := range t.Fields() {
		tag := strings.Split(f.Tag.Get("key"), ",")
		if tag[0] == "" {
			tag[0] = strings.ToLower(wordStart.ReplaceAllString(f.Name, "${1}${3}_${2}${4}"))
		}
		if f.IsExported() && tag[0] != "-" {
			fields = append(fields, field{
				keys: strings.Split(tag[0], "|"), index: f.Index[0],
				required: slices.Contains(tag[1:], "required"), uniform: slices.Contains(tag[1:], "uniform"),
				inline: slices.Contains(tag[1:], "inline"),
			})
		}
	}
	fieldsCache.Store(t, fields)
	return fields
}

// slot is a field of one particular struct.
type slot struct {
	field
	to reflect.Value
}

// slotsOf lists a struct's keys. A texture's source shares the texture's table, and an inline field its owner's.
func slotsOf(of reflect.Value) (slots []slot) {
	fields := fieldsOf(of.Type())
	slots = make([]slot, 0, len(fields))
	for _, f := range fields {
		to := of.Field(f.index)
		if f.inline {
			if to.Kind() == reflect.Pointer && to.IsNil() { // the table has none of its keys, which stand at their defaults
				to = construct(to.Type())
			}
			slots = append(slots, slotsOf(reflect.Indirect(to))...)
			continue
		}
		slots = append(slots, slot{f, to})
		if to.Type() == sourceType && !to.IsNil() && !to.Elem().IsNil() {
			slots = append(slots, slotsOf(to.Elem().Elem())...)
		}
	}
	return slots
}

var sourceType = reflect.TypeFor[scene.Source]()

// constructors give the defaults of each table. A struct that is not listed
// starts from its zero value.
var constructors = []reflect.Value{
	reflect.ValueOf(scene.NewBloom),
	reflect.ValueOf(scene.NewAttractor),
	reflect.ValueOf(scene.NewCloth),
	reflect.ValueOf(scene.NewCurve),
	reflect.ValueOf(scene.NewDisplace),
	reflect.ValueOf(scene.NewDrop),
	reflect.ValueOf(scene.NewEnvironment),
	reflect.ValueOf(scene.NewFlow),
	reflect.ValueOf(scene.NewFog),
	reflect.ValueOf(scene.NewFur),
	reflect.ValueOf(scene.NewHUDItem),
	reflect.ValueOf(scene.NewJet),
	reflect.ValueOf(scene.NewJoint),
	reflect.ValueOf(scene.NewLight),
	reflect.ValueOf(scene.NewMaterial),
	reflect.ValueOf(scene.NewMaterialShader),
	reflect.ValueOf(scene.NewObject),
	reflect.ValueOf(scene.NewOcean),
	reflect.ValueOf(scene.NewOverlay),
	reflect.ValueOf(scene.NewParticles),
	reflect.ValueOf(scene.NewPhysical),
	reflect.ValueOf(scene.NewPhysics),
	reflect.ValueOf(scene.NewPlayback),
	reflect.ValueOf(scene.NewPointCloud),
	reflect.ValueOf(scene.NewPond),
	reflect.ValueOf(scene.NewPostEffect),
	reflect.ValueOf(scene.NewProbe),
	reflect.ValueOf(scene.NewProjector),
	reflect.ValueOf(scene.NewRiver),
	reflect.ValueOf(scene.NewScatter),
	reflect.ValueOf(scene.NewScatterShader),
	reflect.ValueOf(scene.NewShatter),
	reflect.ValueOf(scene.NewSky),
	reflect.ValueOf(scene.NewSnow),
	reflect.ValueOf(scene.NewStamp),
	reflect.ValueOf(scene.NewSwell),
	reflect.ValueOf(scene.NewTexture),
	reflect.ValueOf(scene.NewWater),
	reflect.ValueOf(scene.NewWaterConstants),
	reflect.ValueOf(scene.NewWaterBarrier),
	reflect.ValueOf(scene.NewWaterFlow),
	reflect.ValueOf(scene.NewWave),
}

// construct returns a new value of a pointer type, by calling its constructor
// with zero arguments.
func construct(pointer reflect.Type) reflect.Value {
	for _, c := range constructors {
		if c.Type().Out(0) == pointer {
			var arguments []reflect.Value
			for in := range c.Type().Ins() {
				arguments = append(arguments, reflect.Zero(in))
			}
			return c.Call(arguments)[0]
		}
	}
	return reflect.New(pointer.Elem())
}

// isNamed reports whether a type points to a thing with a name, such as a light.
func isNamed(t reflect.Type) bool {
	if t.Kind() != reflect.Pointer || t.Elem().Kind() != reflect.Struct {
		return false
	}
	_, named := t.Elem().FieldByName("Name")
	return named
}

func nameOf(thing reflect.Value) reflect.Value { return thing.Elem().FieldByName("Name") }
