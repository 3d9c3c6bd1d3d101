package gltf

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tarn3d/tarn/scene/internal/text"
)

// splitGLB returns the JSON of a model and, if it is a .glb, its binary chunk.
func splitGLB(data []byte) (source, chunk []byte, err error) {
	if !bytes.HasPrefix(data, []byte("glTF")) {
		return data, nil, nil
	}
	// The header is the magic, the version and the length. Each chunk starts with its length and its type.
	const headerBytes, chunkHeaderBytes = 12, 8
	le := binary.LittleEndian
	if len(data) < headerBytes || uint64(le.Uint32(data[8:])) > uint64(len(data)) {
		return nil, nil, fmt.Errorf("the .glb is cut short at %d bytes; copy or export it again", len(data))
	}
	version := le.Uint32(data[4:])
	if version != 2 {
		return nil, nil, fmt.Errorf(".glb version %d is not supported; convert the file to glTF 2.0", version)
	}
	for rest := data[headerBytes:max(headerBytes, le.Uint32(data[8:]))]; len(rest) >= chunkHeaderBytes; {
		size, kind := le.Uint32(rest), string(rest[4:8])
		rest = rest[chunkHeaderBytes:]
		if uint64(size) > uint64(len(rest)) {
			return nil, nil, fmt.Errorf("the .glb's chunk %q runs past the end of the file", kind)
		}
		if kind == "JSON" && source == nil {
			source = bytes.TrimRight(rest[:size], "\x00")
		} else if kind == "BIN\x00" && chunk == nil {
			chunk = rest[:size]
		}
		rest = rest[size:]
	}
	if source == nil {
		return nil, nil, errors.New("the .glb has no JSON chunk")
	}
	return source, chunk, nil
}

// integer is an index, a size or a constant. It is never negative, and may be
// written as 3.0.
type integer int32

func (i *integer) UnmarshalJSON(data []byte) error {
	v, err := strconv.ParseFloat(string(data), 64)
	if err != nil || v != math.Trunc(v) || v < 0 || v > math.MaxInt32 {
		return fmt.Errorf("%.40q is not a whole number from 0 to %d", data, math.MaxInt32)
	}
	*i = integer(v)
	return nil
}

// numbers refuses null, which package json would read as 0. JavaScript writes it for NaN.
type numbers[T float32 | float64] []T

func (n *numbers[T]) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, (*[]T)(n)) != nil || *n != nil && bytes.Contains(data, []byte("null")) {
		// Package json adds the field's name to this kind of error.
		return &json.UnmarshalTypeError{Value: fmt.Sprintf("value %q", bytes.Join(bytes.Fields(data[:min(len(data), 200)]), nil)), Type: reflect.TypeFor[T]()}
	}
	return nil
}

var decimalComma = regexp.MustCompile(`^\d,\d$`)

// upperKeys lets the keys of a map be in any letter case, as package json does with those of a struct.
func upperKeys[T any](from map[string]T) map[string]T {
	upper := make(map[string]T, len(from))
	for _, key := range slices.Sorted(maps.Keys(from)) {
		upper[strings.ToUpper(key)] = from[key]
	}
	return upper
}

func (a *attributes) UnmarshalJSON(data []byte) error {
	var plain map[string]integer
	err := json.Unmarshal(data, &plain)
	*a = upperKeys(plain)
	return err
}

// decode reads the lists item by item, so that an error can name the item.
func (d *document) decode(data []byte) error {
	data = text.Decode(data)
	if bytes.HasPrefix(data, []byte("version https://git-lfs")) {
		return errors.New("it is a Git LFS pointer and not the model; run git lfs pull")
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return errors.New("it is empty; copy or export it again")
	}
	if err := checkJSONSize(data); err != nil {
		return err
	}
	var lists map[string]json.RawMessage
	err := json.Unmarshal(data, &lists)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		if decimalComma.Match(data[max(syntax.Offset-3, 0):syntax.Offset]) {
			err = errors.New("write decimals with a point")
		}
		return fmt.Errorf("line %d: it is not valid JSON: %w", text.Line(data, int(syntax.Offset)-1), err)
	}
	lists = upperKeys(lists)
	if err := cmp.Or(explain(err), explain(json.Unmarshal(data, &d.header))); err != nil || d.Asset.Version < "2" {
		return err // the lists of glTF 1 have another shape; checkSupport refuses it by name
	}
	return cmp.Or(
		decodeList(lists, "accessors", &d.Accessors), decodeList(lists, "animations", &d.Animations),
		decodeList(lists, "buffers", &d.Buffers), decodeList(lists, "bufferViews", &d.BufferViews),
		decodeList(lists, "cameras", &d.Cameras), decodeList(lists, "images", &d.Images),
		decodeList(lists, "materials", &d.Materials), decodeList(lists, "meshes", &d.Meshes),
		decodeList(lists, "nodes", &d.Nodes), decodeList(lists, "samplers", &d.Samplers),
		decodeList(lists, "scenes", &d.Scenes), decodeList(lists, "skins", &d.Skins),
		decodeList(lists, "textures", &d.Textures))
}

func decodeList[T any](lists map[string]json.RawMessage, name string, list *[]T) error {
	var items []json.RawMessage
	raw := lists[strings.ToUpper(name)]
	if raw != nil && json.Unmarshal(raw, &items) != nil {
		return fmt.Errorf("%s is not an array", name)
	}
	if len(items) > maxElements {
		return fmt.Errorf("%s has %d items; the limit is %d", name, len(items), maxElements)
	}
	*list = make([]T, len(items))
	for i, item := range items {
		if err := json.Unmarshal(item, &(*list)[i]); err != nil {
			return in(name, i, explain(err))
		}
	}
	return nil
}

// explain words a JSON type error without the reader's Go types.
func explain(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s cannot be the %.40s", cmp.Or(wrong.Field, "it"), wrong.Value)
	}
	return err
}
