package main

import (
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/cmd/demo/internal/exr"
	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/npy"
	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/life"
)

func (d *demo) checkDumps() error {
	for _, dump := range d.dumps {
		if err := d.renderer.CanDump(dump.name); err != nil {
			return fmt.Errorf("--dump: %w", err)
		}
		if extension(dump.path) == ".rle" && d.automaton(dump.name) == nil {
			return fmt.Errorf("--dump: %s is not an automaton, so it cannot be .rle; use .npy, .png or .exr", dump.name)
		}
	}
	return nil
}

func (d *demo) automaton(resource string) *scene.Automaton {
	name, isTexture := strings.CutPrefix(resource, "texture.")
	texture := d.renderer.Scene().Texture(name)
	if isTexture && texture != nil {
		automaton, _ := texture.Source.(*scene.Automaton)
		return automaton
	}
	return nil
}

// dump reads a resource, and returns what writes it in the format of the file's name.
func (d *demo) dump(file namedFile) (func(io.Writer) error, error) {
	name := file.name
	format := extension(file.path)
	automaton := d.automaton(name)
	if automaton != nil && isPicture(file.path) {
		name += ".color"
	}
	if format == ".exr" {
		return d.dumpEXR(name)
	}
	array, err := d.renderer.Dump(name)
	if err != nil {
		return nil, err
	}
	switch format {
	case ".png":
		img, err := imageOf(array, name == "frame.hdr")
		return asPNG(img), err
	case ".rle":
		rule, err := automaton.Resolve()
		pattern := life.Pattern{Width: array.Shape[1], Height: array.Shape[0], Cells: array.Data, Rule: rule.String()}
		return pattern.WriteRLE, err
	}
	return func(w io.Writer) error { return npy.Write(w, array.Type, array.Shape, array.Data) }, nil
}

// frameDump is the resource that --out writes to a picture.
func frameDump(path string) namedFile {
	if extension(path) == ".exr" {
		return namedFile{"frame.hdr", path}
	}
	return namedFile{"frame", path}
}

var errNoPicture = errors.New("it is not a picture; dump it as .npy")

func (d *demo) dumpEXR(name string) (func(io.Writer) error, error) {
	array, err := d.renderer.DumpLinear(name)
	if err != nil {
		return nil, err
	}
	if len(array.Shape) != 3 || array.Shape[2] > 4 {
		return nil, errNoPicture
	}
	width, height := array.Shape[1], array.Shape[0]
	if array.Type == "uint32" {
		return func(w io.Writer) error { return exr.Write(w, width, height, graph.As[uint32](array.Data)) }, nil
	}
	values := graph.As[float32](array.Data)
	if name == "frame" { // its alpha is straight, and an EXR frame's is premultiplied
		for pixel := range slices.Chunk(values, 4) {
			for channel := range 3 {
				pixel[channel] *= pixel[3]
			}
		}
	}
	return func(w io.Writer) error { return exr.Write(w, width, height, values) }, nil
}

// imageOf shows colours as they are, and anything else as its first channel, from black at the least
// value to white at the greatest.
func imageOf(array tarn.Array, isLinear bool) (image.Image, error) {
	if len(array.Shape) != 3 {
		return nil, errNoPicture
	}
	bounds := image.Rect(0, 0, array.Shape[1], array.Shape[0])
	channels := array.Shape[2]
	if array.Type == "uint8" && channels == 4 {
		return &image.NRGBA{Pix: array.Data, Stride: 4 * bounds.Dx(), Rect: bounds}, nil
	}
	values := numbers(array)
	if isLinear && channels == 4 {
		img := image.NewNRGBA(bounds)
		for i, value := range values {
			img.Pix[i] = 255
			if i%4 != 3 {
				img.Pix[i] = byte(math.Round(255 * srgb.Encode(value)))
			}
		}
		return img, nil
	}
	img := image.NewGray(bounds)
	least := math.Inf(1)
	most := math.Inf(-1)
	for i := range img.Pix {
		least = min(least, values[i*channels])
		most = max(most, values[i*channels])
	}
	for i := range img.Pix {
		img.Pix[i] = byte(math.Round(255 * (values[i*channels] - least) / max(most-least, 1e-30)))
	}
	return img, nil
}

func numbers(array tarn.Array) []float64 {
	switch array.Type {
	case "float32":
		return toFloat64(graph.As[float32](array.Data))
	case "uint32":
		return toFloat64(graph.As[uint32](array.Data))
	}
	return toFloat64(array.Data)
}

func toFloat64[T byte | uint32 | float32](narrow []T) []float64 {
	wide := make([]float64, len(narrow))
	for i, value := range narrow {
		wide[i] = float64(value)
	}
	return wide
}
