package tarn

import (
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/vk"
)

// DumpLinear is [Renderer.Dump], but gives "float32" in place of an image's bytes. Colours are linear light, and a
// texture's keep their precision and what is brighter than 1. Data runs from 0 to 1.
func (r *Renderer) DumpLinear(name string) (Array, error) {
	array, err := r.Dump(name)
	if err != nil || array.Type != "uint8" {
		return array, err
	}
	if name == "frame" { // its bytes are sRGB, though its format does not say so
		return Array{"float32", array.Shape, graph.Bytes(texel.Linear(vk.SRGBA8, array.Data))}, nil
	}
	resource, data, err := r.read(name)
	if err != nil {
		return Array{}, err
	}
	if image, ok := resource.(graph.Image); ok && !texel.IsInteger(image.Desc().Format) {
		array.Type, array.Data = "float32", graph.Bytes(texel.Linear(image.Desc().Format, data))
	}
	return array, nil
}
