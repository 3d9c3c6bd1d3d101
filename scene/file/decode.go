package file

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/internal/limit"
)

// decoder writes a tree of values into a scene.
type decoder struct {
	scene   *scene.Scene
	dir     string
	options Options
	named   map[reflect.Type]map[string]reflect.Value // what references can name
	created map[*value]bool                           // the tables that made a new thing
	byKey   map[string]*value                         // to find the line of a check's error
	models  map[string]*scene.Model                   // by path, so that objects share them
	fonts   map[string]*scene.Font                    // likewise
	assets  []asset
	spent   budget
	undo    []change
	// srgbUnstated has the new images that leave srgb to their file, by the value of their file key.
	srgbUnstated map[*value]*scene.Image
	unlisted     map[*scene.Texture]bool
}

// change is an entry of the undo log: a value of the scene, and what it held before.
type change struct{ to, old reflect.Value }

// apply writes the values and checks the result. On failure it puts the scene
// back as it was, and returns a *locatedError.
func apply(s *scene.Scene, root *value, dir string, options Options) error {
	_, err := applyWithUndo(s, root, dir, options)
	return err
}

// applyWithUndo is apply that also returns a way to take its changes back.
func applyWithUndo(s *scene.Scene, root *value, dir string, options Options) (undo func(), err error) {
	d := decoder{
		scene: s, dir: dir, options: options, named: map[reflect.Type]map[string]reflect.Value{},
		created: map[*value]bool{}, byKey: map[string]*value{}, models: map[string]*scene.Model{},
		fonts:        map[string]*scene.Font{},
		srgbUnstated: map[*value]*scene.Image{}, unlisted: map[*scene.Texture]bool{},
	}
	top := reflect.ValueOf(s).Elem()
	models := root.remove(modelsKey)
	err = d.declare(top, root)
	if err == nil {
		err = d.table(top, root, "")
	}
	if err == nil {
		err = d.modelTables(models)
	}
	if err == nil {
		err = d.readAssets()
	}
	if err == nil {
		d.unlist()
		err = d.locate(check(s))
	}
	if err != nil {
		d.rollBack()
		return nil, err
	}
	return d.rollBack, nil
}

func (d *decoder) rollBack() {
	for _, c := range slices.Backward(d.undo) {
		c.to.Set(c.old)
	}
}

// set is the only way in which the decoder changes the scene.
func (d *decoder) set(to, v reflect.Value) {
	old := reflect.New(to.Type()).Elem()
	old.Set(to)
	d.undo = append(d.undo, change{to, old})
	to.Set(v.Convert(to.Type()))
}

// locate gives a check's error the location of its key, or else of the nearest table around it.
func (d *decoder) locate(err error) error {
	if err == nil {
		return nil
	}
	if wrong, ok := errors.AsType[*scene.KeyError](err); ok {
		for key := wrong.Key; key != ""; key = parentKey(key) {
			v := d.byKey[key]
			if v != nil {
				return v.fail(wrong.Key, errors.New(wrong.Problem))
			}
		}
	}
	return &locatedError{0, err}
}

// parentKey drops the last name or index of a key.
func parentKey(key string) string { return key[:max(strings.LastIndexAny(key, ".["), 0)] }

// declare makes every named thing first, so that references may point forward.
func (d *decoder) declare(top reflect.Value, root *value) error {
	for _, s := range slotsOf(top) {
		if s.to.Kind() != reflect.Slice || !isNamed(s.to.Type().Elem()) {
			continue
		}
		things := map[string]reflect.Value{}
		d.named[s.to.Type().Elem()] = things
		for _, thing := range s.to.Seq2() {
			if !thing.IsNil() && nameOf(thing).String() != "" {
				things[nameOf(thing).String()] = thing
			}
		}
		tables := root.fields[s.keys[0]]
		if tables == nil {
			continue
		}
		fresh := slices.DeleteFunc(slices.Clone(tables.keys), func(name string) bool { return things[name].IsValid() })
		problem := limit.Exceeded(s.keys[0], s.to.Len()+len(fresh))
		if problem != "" {
			return tables.fail(s.keys[0], errors.New(problem))
		}
		for _, name := range fresh {
			thing := construct(s.to.Type().Elem())
			nameOf(thing).SetString(name)
			things[name], d.created[tables.fields[name]] = thing, true
			d.set(s.to, reflect.Append(s.to, thing))
		}
	}
	return nil
}

// decode writes one value. An error that has no location yet gets this value's.
func (d *decoder) decode(s slot, v *value, key string) error {
	d.byKey[key] = v
	err := d.dispatch(s, v, key)
	_, located := errors.AsType[*locatedError](err)
	if err == nil || located {
		return err
	}
	return v.fail(key, err)
}

// dispatch decodes a value by the Go type of its slot.
func (d *decoder) dispatch(s slot, v *value, key string) error {
	if special, err := d.special(s.to, v, key); special {
		return err
	}
	t := s.to.Type()
	switch {
	case isNamed(t):
		return d.reference(s.to, v)
	case t.Kind() == reflect.Pointer:
		if s.to.IsNil() {
			d.set(s.to, construct(t))
			d.created[v] = true
		}
		return d.dispatch(slot{to: s.to.Elem()}, v, key)
	case t.Kind() == reflect.Struct:
		return d.table(s.to, v, key)
	case t.Kind() == reflect.Array:
		return d.array(s, v, key)
	case t.Kind() == reflect.Slice && isNamed(t.Elem()):
		return d.namedTables(t.Elem(), v, key)
	case t.Kind() == reflect.Slice:
		return d.list(s.to, v, key)
	}
	return d.scalar(s.to, v)
}

func (d *decoder) table(to reflect.Value, v *value, key string) error {
	if v.kind != table {
		return expected("a table", v)
	}
	prefix := strings.TrimPrefix(key+".", ".")
	// A texture's type comes first, since it decides which other keys there are.
	if t, ok := to.Addr().Interface().(*scene.Texture); ok {
		if err := d.chooseSource(t, v, prefix+"type"); err != nil {
			return err
		}
	}
	d.prepareInline(to, v)
	slots := slotsOf(to)
	given := make([]string, len(slots))
	for _, name := range v.keys {
		i := slices.IndexFunc(slots, func(s slot) bool { return slices.Contains(s.keys, name) })
		if i < 0 {
			return v.fields[name].fail(prefix+name, unknown("key", name, keysOf(slots, key == "")))
		}
		if given[i] != "" {
			return v.fields[name].fail(prefix+name, fmt.Errorf("takes the place of %s; keep one of them", given[i]))
		}
		given[i] = name
		if err := d.decode(slots[i], v.fields[name], prefix+name); err != nil {
			return err
		}
	}
	for i, s := range slots {
		if s.required && given[i] == "" && d.created[v] {
			return fmt.Errorf("it is new, so it needs the key %s", strings.Join(s.keys, " or "))
		}
	}
	return nil
}

// prepareInline gives each inline field that a table has a key of a value to write to. One that exists is copied, as
// others may share it.
func (d *decoder) prepareInline(to reflect.Value, v *value) {
	isGiven := func(f field) bool {
		return slices.ContainsFunc(f.keys, func(key string) bool { return v.fields[key] != nil })
	}
	for _, f := range fieldsOf(to.Type()) {
		pointer := to.Field(f.index)
		if !f.inline || !slices.ContainsFunc(fieldsOf(pointer.Type().Elem()), isGiven) {
			continue
		}
		own := construct(pointer.Type())
		if !pointer.IsNil() {
			own.Elem().Set(pointer.Elem())
		}
		d.set(pointer, own)
	}
}

func keysOf(slots []slot, top bool) (keys []string) {
	for _, s := range slots {
		keys = append(keys, s.keys...)
	}
	if top {
		keys = append(keys, "version", modelsKey)
	}
	return keys
}

func (d *decoder) namedTables(thing reflect.Type, v *value, key string) error {
	if v.kind != table {
		return expected("named tables such as ["+key+".NAME]", v)
	}
	for _, name := range v.keys {
		each := v.fields[name]
		if each.kind != table || name == "" {
			return each.fail(key+"."+name, fmt.Errorf("needs a named table above it, such as [%s.NAME]", key))
		}
		if err := d.identity(d.named[thing][name], each, key+"."+name); err != nil {
			return err
		}
		if err := d.decode(slot{to: d.named[thing][name].Elem()}, each, key+"."+name); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) array(s slot, v *value, key string) error {
	items, length := v.items, s.to.Len()
	switch {
	case s.uniform && v.kind != array:
		items = slices.Repeat([]*value{v}, length)
	case v.kind == array && len(items) > length && items[0].kind == number:
		return fmt.Errorf("expected %d numbers, not %d; %s", length, len(items), decimalCommaHint)
	case v.kind != array || len(items) != length:
		return expected(fmt.Sprintf("an array of %d", length), v)
	}
	for i, item := range items {
		if err := d.dispatch(slot{to: s.to.Index(i)}, item, key); err != nil {
			return err
		}
	}
	return nil
}

// list replaces a slice with an array's items. A table with numbers for keys,
// as in water.drop.0.height, changes the items that are there.
func (d *decoder) list(to reflect.Value, v *value, key string) error {
	wrong := expected("an array, or tables headed [["+key+"]]", v)
	if v.kind != array && len(v.keys) == 0 {
		return wrong
	}
	items := make([]*value, to.Len())
	if v.kind == array {
		items = v.items
		problem := limit.Exceeded(key, len(items))
		if problem != "" {
			return errors.New(problem)
		}
		d.set(to, reflect.MakeSlice(to.Type(), len(items), len(items)))
	}
	for _, name := range v.keys {
		i, err := strconv.Atoi(name)
		if err != nil {
			return wrong
		}
		if i < 0 || i >= len(items) {
			return fmt.Errorf("there is no item %d; it has %d, counted from 0", i, len(items))
		}
		items[i] = v.fields[name]
	}
	for i, item := range items {
		if item == nil {
			continue
		}
		if err := d.decode(slot{to: to.Index(i)}, item, fmt.Sprintf("%s[%d]", key, i)); err != nil {
			return err
		}
	}
	return nil
}
