package gltf

import (
	"cmp"
	"fmt"

	"github.com/tarn3d/tarn/scene/internal/meshopt"
)

// meshoptExtensions are the two names of one extension. The later can hold all that the earlier can.
type meshoptExtensions struct {
	KHR *meshoptExtension `json:"KHR_meshopt_compression"`
	EXT *meshoptExtension `json:"EXT_meshopt_compression"`
}

func (e meshoptExtensions) meshopt() *meshoptExtension { return cmp.Or(e.KHR, e.EXT) }

// meshoptExtension says where a buffer view's compressed data is.
type meshoptExtension struct {
	bufferRange
	ByteStride, Count integer
	Mode, Filter      string
	// Fallback marks a buffer that only readers without the extension need.
	Fallback bool
}

// decodeMeshopt gives no more than the view's byteLength, which the survey has counted.
func (r *reader) decodeMeshopt(from *meshoptExtension, to *bufferView) ([]byte, error) {
	data, err := r.bytesIn(from.bufferRange)
	if err == nil {
		format := meshopt.Format{Mode: from.Mode, Filter: from.Filter, Count: int(from.Count), Stride: int(from.ByteStride)}
		data, err = meshopt.Decode(data, format, int(to.ByteLength))
	}
	if err != nil {
		return nil, fmt.Errorf("meshopt: %w", err)
	}
	return data, nil
}
