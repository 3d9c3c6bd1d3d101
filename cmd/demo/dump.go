package main

import (
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"strings"

	"github.com/tarn3d/tarn"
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
			return fmt.Errorf("--dump: %s is not an automaton, so it cannot be .rle; use .npy or .png", dump.name)
		}
	}
	return nil
}

func (d *demo) automaton(resource string) *scene.Automaton {
	name, isTexture := strings.CutPrefix(resource, "texture.")
	if texture := d.renderer.Scene().Texture(name); isTexture && texture != nil {
		automaton, _ := texture.Source.(*scene.Automaton)
		return automaton
	}
	return nil
}

// dump reads a resource, and returns what writes it in the format of the file's name.
func (d *demo) dump(file namedFile) (func(io.Writer) error, error) {
	name, format, automaton := file.name, extension(file.path), d.automaton(file.name)
	if automaton != nil && format == ".png" {
		name += ".color"
	}
	array, err := d.renderer.Dump(name)
	if err != nil {
		return nil, err
	}
	switch format {
	case ".png":
		picture, err := pictureOf(array, name == "frame.hdr")
		return asPNG(picture), err
	case ".rle":
		rule, err := automaton.Resolve()
		pattern := life.Pattern{Width: array.Shape[1], Height: array.Shape[0], Cells: array.Data, Rule: rule.String()}
		return pattern.WriteRLE, err
	}
	return func(w io.Writer) error { return npy.Write(w, array.Type, array.Shape, array.Data) }, nil
}

// pictureOf shows colours as they are, and anything else as its first channel, from black at the least
// value to white at the greatest.
func pictureOf(array tarn.Array, isLight bool) (image.Image, error) {
	if len(array.Shape) != 3 {
		return nil, errors.New("it is not a picture; dump it as .npy")
	}
	bounds, channels := image.Rect(0, 0, array.Shape[1], array.Shape[0]), array.Shape[2]
	if array.Type == "uint8" && channels == 4 {
		return &image.NRGBA{Pix: array.Data, Stride: 4 * bounds.Dx(), Rect: bounds}, nil
	}
	values := numbers(array)
	if isLight && channels == 4 {
		picture := image.NewNRGBA(bounds)
		for i, value := range values {
			if picture.Pix[i] = 255; i%4 != 3 {
				picture.Pix[i] = byte(math.Round(255 * srgb.Encode(value)))
			}
		}
		return picture, nil
	}
	picture, least, most := image.NewGray(bounds), math.Inf(1), math.Inf(-1)
	for i := range picture.Pix {
		least, most = min(least, values[i*channels]), max(most, values[i*channels])
	}
	for i := range picture.Pix {
		picture.Pix[i] = byte(math.Round(255 * (values[i*channels] - least) / max(most-least, 1e-30)))
	}
	return picture, nil
}

func numbers(array tarn.Array) []float64 {
	switch array.Type {
	case "float32":
		return widen(graph.As[float32](array.Data))
	case "uint32":
		return widen(graph.As[uint32](array.Data))
	}
	return widen(array.Data)
}

func widen[T byte | uint32 | float32](narrow []T) []float64 {
	wide := make([]float64, len(narrow))
	for i, value := range narrow {
		wide[i] = float64(value)
	}
	return wide
}
