package file

import (
	"fmt"
	"reflect"
	"unicode/utf8"

	"github.com/tarn3d/tarn/scene"
)

// encoder makes a tree of values from a scene: the reverse of a decoder.
type encoder struct {
	assets *assetFolder
	// labels are the names of the things' tables, by which references name them, and taken has those of each kind.
	labels map[any]string
	taken  map[reflect.Type]map[string]bool
	// unlisted has the textures that are in use, but not among the scene's Textures.
	unlisted []*scene.Texture
	// files has the name of each model, image and font that has been met, and models the [[model]] tables.
	files  map[any]string
	models []*value
	// linear says of an image's file whether it calls itself linear, which then is the default of srgb.
	linear map[string]bool
	// owner is the label of the thing that is being encoded, after which its assets are named.
	owner string
}

func encodeScene(s *scene.Scene, assets *assetFolder) (*value, error) {
	e := &encoder{assets: assets, labels: map[any]string{}, taken: map[reflect.Type]map[string]bool{}, files: map[any]string{}, linear: map[string]bool{}}
	top := reflect.ValueOf(s).Elem()
	e.labelAll(top)
	root := newTable(0)
	root.put("version", encodeInteger(1))
	if err := e.fill(root, top, reflect.ValueOf(scene.New()).Elem()); err != nil {
		return nil, err
	}
	if len(e.models) > 0 {
		root.put(modelsKey, newArray(e.models...))
	}
	return root, e.addUnlisted(root)
}

// labelAll labels every listed thing, so that references may point forward. A name that can be a label always is.
func (e *encoder) labelAll(top reflect.Value) {
	for _, s := range slotsOf(top) {
		if s.to.Kind() != reflect.Slice || !isNamed(s.to.Type().Elem()) {
			continue
		}
		taken := map[string]bool{"": true}
		e.taken[s.to.Type().Elem()] = taken
		for _, thing := range s.to.Seq2() {
			if name := nameOf(thing).String(); name != "" && utf8.ValidString(name) {
				e.labels[thing.Interface()], taken[name] = name, true
			}
		}
		for _, thing := range s.to.Seq2() {
			if e.labels[thing.Interface()] == "" {
				e.labels[thing.Interface()] = e.newLabel(thing)
			}
		}
	}
}

// newLabel returns one that no other thing of the kind has.
func (e *encoder) newLabel(thing reflect.Value) string {
	taken, name := e.taken[thing.Type()], nameOf(thing).String()
	label := name
	for n := len(taken); taken[label] || !utf8.ValidString(label); n++ {
		label = fmt.Sprintf("%s-%d", plainName(name, "unnamed"), n)
	}
	taken[label] = true
	return label
}

// fill adds a struct's keys to a table, apart from those that are as in another, which has the defaults.
func (e *encoder) fill(to *value, of, usual reflect.Value) error {
	for _, f := range fieldsOf(of.Type()) {
		if err := e.field(to, slot{f, of.Field(f.index)}, usual.Field(f.index)); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) field(to *value, s slot, usual reflect.Value) error {
	switch {
	case s.to.Type() == sourceType:
		return e.source(to, s.to.Interface().(scene.Source))
	case s.inline:
		return e.inline(to, s.to, usual)
	case !s.required && isSame(s.to, usual):
		return nil
	}
	key, v, err := e.keyed(s, usual)
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	// A table that is always there may differ from its defaults only in what files do not hold.
	if v.kind != table || len(v.keys) > 0 || s.to.Kind() != reflect.Struct {
		to.put(key, v)
	}
	return nil
}

// isSame compares pointers by address, and takes an empty list for none.
func isSame(a, b reflect.Value) bool {
	if kind := a.Kind(); (kind == reflect.Slice || kind == reflect.Map) && a.Len()+b.Len() == 0 {
		return true
	}
	if a.Comparable() {
		return a.Equal(b)
	}
	return reflect.DeepEqual(a.Interface(), b.Interface())
}

// inline adds the keys of a struct to its owner's table. One behind a pointer exists only if it has a key there.
func (e *encoder) inline(to *value, of, usual reflect.Value) error {
	if of.Kind() != reflect.Pointer {
		return e.fill(to, of, usual)
	}
	if of.IsNil() {
		return nil
	}
	count := len(to.keys)
	usual = construct(of.Type()).Elem()
	if err := e.fill(to, of.Elem(), usual); err != nil || len(to.keys) > count {
		return err
	}
	first := slotsOf(of.Elem())[0]
	first.required = true
	return e.field(to, first, first.to)
}

// typeOfSource returns what the key type calls a source, or "" for none.
func typeOfSource(source scene.Source) string {
	for _, name := range scene.SourceTypes() {
		if reflect.TypeOf(scene.NewSource(name)) == reflect.TypeOf(source) {
			return name
		}
	}
	return ""
}

// source adds a texture's type, and the keys that go with it.
func (e *encoder) source(to *value, source scene.Source) error {
	typeName := typeOfSource(source)
	of := reflect.ValueOf(source)
	if typeName == "" || of.IsNil() {
		return fmt.Errorf("a source of type %T cannot be saved", source)
	}
	to.put("type", encodeText(typeName))
	err := e.fill(to, of.Elem(), reflect.ValueOf(scene.NewSource(typeName)).Elem())
	if shown, ok := source.(*scene.Image); ok && err == nil && e.linear[to.fields["file"].text] {
		to.put("srgb", encodeBoolean(shown.SRGB))
	}
	return err
}

// encode makes a value by the Go type of its slot.
func (e *encoder) encode(s slot, usual reflect.Value) (*value, error) {
	if v, err := e.special(s.to, usual); v != nil || err != nil {
		return v, err
	}
	t := s.to.Type()
	switch {
	case isNamed(t):
		return e.reference(s.to)
	case t.Kind() == reflect.Pointer && s.to.IsNil():
		return nil, fmt.Errorf("a nil %s cannot be saved", t.Elem())
	case t.Kind() == reflect.Pointer:
		return e.encode(slot{to: s.to.Elem()}, construct(t).Elem())
	case t.Kind() == reflect.Struct:
		v := newTable(0)
		return v, e.fill(v, s.to, usual)
	case t.Kind() == reflect.Slice && isNamed(t.Elem()):
		return e.namedTables(s.to)
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		return e.list(s)
	}
	return encodeScalar(s.to)
}

func (e *encoder) list(s slot) (*value, error) {
	list, isUniform := newArray(), s.uniform
	for _, item := range s.to.Seq2() {
		v, err := e.encode(slot{to: item}, reflect.Zero(item.Type()))
		if err != nil {
			return nil, err
		}
		list.items = append(list.items, v)
		isUniform = isUniform && item.Equal(s.to.Index(0))
	}
	if isUniform {
		return list.items[0], nil
	}
	return list, nil
}

func (e *encoder) namedTables(things reflect.Value) (*value, error) {
	tables := newTable(0)
	for _, thing := range things.Seq2() {
		label := e.labels[thing.Interface()]
		if tables.fields[label] != nil { // it is listed twice
			label = e.newLabel(thing)
		}
		if err := e.namedTable(tables, label, thing); err != nil {
			return nil, err
		}
	}
	return tables, nil
}

func (e *encoder) namedTable(tables *value, label string, thing reflect.Value) error {
	v := newTable(0)
	tables.put(label, v)
	if name := nameOf(thing).String(); name != label {
		v.put(nameKey, encodeText(name))
	}
	e.owner = label
	if err := e.fill(v, thing.Elem(), construct(thing.Type()).Elem()); err != nil {
		return fmt.Errorf("%q: %w", label, err)
	}
	return nil
}

func (e *encoder) reference(thing reflect.Value) (*value, error) {
	label := e.labels[thing.Interface()]
	if label != "" || thing.IsNil() {
		return encodeText(label), nil
	}
	texture, isTexture := thing.Interface().(*scene.Texture)
	if !isTexture {
		return nil, fmt.Errorf("%q is not in the scene", nameOf(thing))
	}
	e.labels[texture] = e.newLabel(thing)
	e.unlisted = append(e.unlisted, texture)
	return encodeText(e.labels[texture]), texture.Check()
}

// addUnlisted adds the tables of those textures, which may lead to more.
func (e *encoder) addUnlisted(root *value) error {
	const key = "texture"
	for i := 0; i < len(e.unlisted); i++ {
		if root.fields[key] == nil {
			root.put(key, newTable(0))
		}
		tables, label := root.fields[key], e.labels[e.unlisted[i]]
		if err := e.namedTable(tables, label, reflect.ValueOf(e.unlisted[i])); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
		tables.fields[label].put(listedKey, encodeBoolean(false))
	}
	return nil
}
