package gltf

import (
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/tarn3d/tarn/scene/internal/input"
)

// remote matches a URI with a scheme or a host. One letter is a Windows drive.
var remote = regexp.MustCompile(`^([a-zA-Z][a-zA-Z0-9+.-]+:|[/\\]{2})`)

func isDataURI(uri string) bool { return len(uri) >= 5 && strings.EqualFold(uri[:5], "data:") }

// fetch returns what a URI holds or names.
func (r *reader) fetch(uri string) ([]byte, error) {
	if isDataURI(uri) {
		return decodeDataURI(uri)
	}
	path, err := r.locate(uri)
	if err != nil {
		return nil, err
	}
	return r.files.Read(path, input.MaxSize)
}

// locate returns the path that a URI names, if the model may read it.
func (r *reader) locate(uri string) (string, error) {
	name, err := url.PathUnescape(uri)
	if err != nil {
		name = uri // a bare % in a name that nobody escaped
	}
	if remote.MatchString(uri) || remote.MatchString(name) {
		return "", fmt.Errorf("the URI %.80q is never fetched; put the file beside the model and name it by a relative path", uri)
	}
	dir := r.files.Dir(r.path)
	path := r.files.Join(dir, name)
	if !r.options.AllowOutside && !r.files.Inside(dir, path) {
		return "", fmt.Errorf("%.200q is %w; move it there, or allow this with the AllowOutside option", name, ErrOutside)
	}
	return path, nil
}

func decodeDataURI(uri string) ([]byte, error) {
	kind, content, _ := strings.Cut(uri, ",")
	content, err := url.PathUnescape(content)
	data := []byte(content)
	if err == nil && strings.HasSuffix(kind, ";base64") {
		data, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(content, "="))
	}
	if err != nil {
		return nil, fmt.Errorf("its data URI is damaged: %w", err)
	}
	return data, nil
}

func (r *reader) buffer(i integer) ([]byte, error) {
	return once(r.buffers, r.doc.Buffers, "buffers", i, func(b *buffer) (data []byte, err error) {
		switch {
		case b.URI != "":
			data, err = r.fetch(b.URI)
		case i == 0 && r.chunk != nil:
			data = r.chunk
		default:
			err = errors.New("it has no uri")
		}
		if err == nil && len(data) < int(b.ByteLength) {
			err = fmt.Errorf("it holds %d bytes, but byteLength is %d", len(data), b.ByteLength)
		}
		return data, err
	})
}

func (r *reader) bufferView(i integer) ([]byte, error) {
	return once(r.bufferViews, r.doc.BufferViews, "bufferViews", i, func(v *bufferView) ([]byte, error) {
		if compressed := v.Extensions.meshopt(); compressed != nil {
			return r.meshoptOrFallback(compressed, v)
		}
		return r.bytesIn(v.bufferRange)
	})
}

func (r *reader) bytesIn(v bufferRange) ([]byte, error) {
	data, err := r.buffer(v.Buffer)
	if err != nil {
		return nil, err
	}
	end := int64(v.ByteOffset) + int64(v.ByteLength)
	if end > int64(len(data)) {
		return nil, fmt.Errorf("it ends at byte %d, past the %d of buffers[%d]", end, len(data), v.Buffer)
	}
	return data[v.ByteOffset:][:v.ByteLength], nil
}
