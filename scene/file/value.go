package file

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/scene"
)

type kind uint8

const (
	table kind = iota
	array
	quoted // a string
	number
	boolean
	date
)

// value is a piece of TOML that remembers its order and its offset in the file.
type value struct {
	kind     kind
	offset   int
	text     string // of anything but a table or an array
	number   float64
	items    []*value
	keys     []string
	fields   map[string]*value
	defined  bool // a table that has had its header, or was written inline
	isInline bool // a table that is to be saved on one line
}

func newTable(offset int) *value { return &value{offset: offset, fields: map[string]*value{}} }

func (v *value) put(key string, field *value) {
	if v.fields[key] == nil {
		v.keys = append(v.keys, key)
	}
	v.fields[key] = field
}

func (v *value) remove(key string) *value {
	field := v.fields[key]
	delete(v.fields, key)
	v.keys = slices.DeleteFunc(v.keys, func(k string) bool { return k == key })
	return field
}

// merge lays another table over this one.
func (v *value) merge(over *value) {
	for _, key := range over.keys {
		old, field := v.fields[key], over.fields[key]
		if old != nil && old.kind == table && field.kind == table {
			old.merge(field)
		} else {
			v.put(key, field)
		}
	}
}

// String describes the value for a message.
func (v *value) String() string {
	switch v.kind {
	case table:
		return "a table"
	case array:
		return fmt.Sprintf("an array of %d", len(v.items))
	case quoted:
		return fmt.Sprintf("%.60q", v.text)
	}
	return v.text
}

// locatedError is an error at a byte of the document.
type locatedError struct {
	offset int
	err    error
}

func (e *locatedError) Error() string { return e.err.Error() }
func (e *locatedError) Unwrap() error { return e.err }

// fail returns an error that names the value's key and knows its location.
func (v *value) fail(key string, err error) error {
	if strings.ContainsAny(key, "\r\n") {
		key = strconv.Quote(key)
	}
	return &locatedError{v.offset, keyFailure{&scene.KeyError{Key: key, Problem: err.Error()}, err}}
}

// keyFailure lets errors.Is find what lay behind a key's problem, such as a missing file.
type keyFailure struct {
	*scene.KeyError
	cause error
}

func (e keyFailure) Unwrap() []error { return []error{e.KeyError, e.cause} }
