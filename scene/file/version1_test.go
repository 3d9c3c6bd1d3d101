package file

import (
	"reflect"
	"testing"

	"github.com/tarn3d/tarn/scene"
)

// keysSet notes, for each key of each table within a value, whether any instance has left its default.
func keysSet(value reflect.Value, set map[string]bool, seen map[uintptr]bool) {
	switch value.Kind() {
	case reflect.Interface:
		keysSet(value.Elem(), set, seen)
	case reflect.Pointer:
		if !value.IsNil() && !seen[value.Pointer()] {
			seen[value.Pointer()] = true
			keysSet(value.Elem(), set, seen)
		}
	case reflect.Slice:
		for i := range value.Len() {
			keysSet(value.Index(i), set, seen)
		}
	case reflect.Struct:
		if usual := defaultsOf(value.Type()); usual.IsValid() {
			for _, f := range fieldsOf(value.Type()) {
				name := value.Type().Name() + "." + f.keys[0]
				set[name] = set[name] || !reflect.DeepEqual(value.Field(f.index).Interface(), usual.Field(f.index).Interface())
				keysSet(value.Field(f.index), set, seen)
			}
		}
	}
}

// defaultsOf returns a table as it is before its keys are read, or nothing for a type that is no table.
func defaultsOf(table reflect.Type) reflect.Value {
	known := []reflect.Value{
		reflect.ValueOf(*scene.New()), reflect.ValueOf(scene.NewCamera()), reflect.ValueOf(scene.NewRender()),
		reflect.ValueOf(scene.NewMap(nil)), reflect.ValueOf(scene.NewWater().Local),
	}
	for _, name := range scene.SourceTypes() {
		known = append(known, reflect.ValueOf(scene.NewSource(name)).Elem())
	}
	for _, constructor := range constructors {
		known = append(known, construct(constructor.Type().Out(0)).Elem())
	}
	for _, value := range known {
		if value.Type() == table {
			return value
		}
	}
	return reflect.Value{}
}

func TestAVersion1FileWithEveryKeyOpensWhole(t *testing.T) {
	set := map[string]bool{}
	for _, name := range []string{"every-key.toml", "ocean.toml", "hierarchy.toml", "terrain.toml", "shaders.toml", "physics.toml", "glow.toml", "physical.toml", "cameras.toml", "bodies.toml", "animated.toml", "start.toml", "hud.toml"} {
		s, err := Load("testdata/version1/"+name, Options{OnWarning: func(message string) { t.Error(message) }})
		if err != nil {
			t.Fatal(err)
		}
		keysSet(reflect.ValueOf(s), set, map[uintptr]bool{})
	}
	for _, name := range scene.SourceTypes() { // so that a type which the file lacks is missed
		keysSet(reflect.ValueOf(scene.NewSource(name)), set, map[uintptr]bool{})
	}
	for key, isSet := range set {
		if !isSet {
			t.Errorf("%s has its default: the file lacks it, or it was not read", key)
		}
	}
	t.Logf("%d keys", len(set))
}
