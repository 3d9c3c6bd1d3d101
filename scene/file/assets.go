package file

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"reflect"

	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/scene/gltf"
	"github.com/tarn3d/tarn/scene/internal/imagefile"
	"github.com/tarn3d/tarn/scene/internal/input"
	"github.com/tarn3d/tarn/scene/internal/origin"
	"github.com/tarn3d/tarn/scene/life"
)

// The limits on all that one scene file names, which docs/scene-file.md lists.
const (
	maxBytes       = 1 << 32
	maxPixels      = 1 << 30
	maxNumbers     = 1 << 29
	maxCells       = 1 << 28
	maxShaderBytes = 1 << 26
)

// budget counts what a scene has used of those limits.
type budget struct{ bytes, pixels, numbers, cells, shaderBytes int64 }

func spend(total *int64, amount, limit int64, what string) error {
	*total += amount
	if *total > limit {
		return fmt.Errorf("with this the scene is past the limit of %d %s; use fewer or smaller ones", limit, what)
	}
	return nil
}

func (b *budget) spendOn(c gltf.Claim) error {
	return cmp.Or(
		spend(&b.bytes, c.Bytes, maxBytes, "bytes in its files"),
		spend(&b.pixels, c.Pixels, maxPixels, "pixels in its images"),
		spend(&b.numbers, c.Numbers, maxNumbers, "numbers in its models"))
}

// asset is a file that a key names. It is read once all keys are known to be right.
type asset struct {
	value *value
	key   string
	// stages check its size on the disk, then what its header claims, and then read it. Any may be nil.
	stages [3]func() error
}

// readAssets takes all files through each stage in turn, so that totals are refused before the reading starts.
func (d *decoder) readAssets() error {
	for stage := range len(asset{}.stages) {
		for _, a := range d.assets {
			run := a.stages[stage]
			if run != nil {
				if err := run(); err != nil {
					return a.value.fail(a.key, err)
				}
			}
		}
	}
	return nil
}

// peek makes a stage that looks at a file. One that cannot be opened is reported when it is read.
func (d *decoder) peek(path string, look func(file io.Reader, size int64) gltf.Claim) func() error {
	return func() error {
		file, size, err := d.options.files().Open(path, input.MaxSize)
		if err != nil {
			return nil
		}
		defer file.Close()
		err = d.spent.spendOn(look(file, size))
		if err != nil && d.options.OnRead != nil {
			d.options.OnRead(path) // making it smaller would mend the scene
		}
		return err
	}
}

func claimBytes(_ io.Reader, size int64) gltf.Claim { return gltf.Claim{Bytes: size} }

func claimPixels(file io.Reader, _ int64) gltf.Claim {
	size, _ := imagefile.Measure(file)
	return gltf.Claim{Pixels: int64(size.X * size.Y)}
}

func (d *decoder) imageFile(to reflect.Value, v *value, key string) error {
	path, err := d.path(v)
	read := func() error {
		pixels, err := parseFile(d, path, input.MaxSize, func(data []byte) (image.Image, error) {
			source := d.srgbUnstated[v]
			if source != nil && imagefile.IsLinear(data) {
				source.SRGB = false
			}
			return imagefile.DecodeUpright(data)
		})
		return store(d, to, pixels, err)
	}
	d.assets = append(d.assets, asset{v, key, [...]func() error{d.peek(path, claimBytes), d.peek(path, claimPixels), read}})
	return err
}

// fontFile reads a font once, however many items name it.
func (d *decoder) fontFile(to reflect.Value, v *value, key string) error {
	path, err := d.path(v)
	read := func() (err error) {
		if d.fonts[path] == nil {
			d.fonts[path], err = parseFile(d, path, input.MaxSize, scene.NewFont)
		}
		return store(d, to, d.fonts[path], err)
	}
	var claim func() error
	if _, isNamed := d.fonts[path]; !isNamed {
		d.fonts[path], claim = nil, d.peek(path, claimBytes)
	}
	d.assets = append(d.assets, asset{v, key, [...]func() error{claim, nil, read}})
	return err
}

// patternFile reads in the second stage, as a pattern need have no header.
func (d *decoder) patternFile(to reflect.Value, v *value, key string) error {
	path, err := d.path(v)
	read := func() error {
		pattern, err := parseFile(d, path, life.MaxFileSize, func(data []byte) (*life.Pattern, error) {
			return d.options.readPattern(data, path)
		})
		if err == nil {
			err = spend(&d.spent.cells, int64(len(pattern.Cells)), maxCells, "cells in its patterns")
		}
		return store(d, to, pattern, err)
	}
	d.assets = append(d.assets, asset{v, key, [...]func() error{d.peek(path, claimBytes), read, nil}})
	return err
}

// modelFile reads a model once, however many objects name it.
func (d *decoder) modelFile(to reflect.Value, v *value, key string) error {
	path, err := d.path(v)
	if _, named := d.models[path]; named || err != nil {
		share := func() error { return store(d, to, d.models[path], nil) }
		d.assets = append(d.assets, asset{v, key, [...]func() error{nil, nil, share}})
		return err
	}
	d.models[path] = nil
	var finish func() (*scene.Model, error)
	survey := func() error {
		data, err := d.options.files().Read(path, input.MaxSize)
		if err != nil {
			return err
		}
		var claim gltf.Claim
		claim, finish, err = gltf.Survey(data, path, d.options.gltf())
		return cmp.Or(err, d.spent.spendOn(claim))
	}
	read := func() (err error) {
		d.models[path], err = finish()
		finish = nil // it holds the file
		return store(d, to, d.models[path], err)
	}
	d.assets = append(d.assets, asset{v, key, [...]func() error{d.peek(path, claimBytes), survey, read}})
	return nil
}

func (d *decoder) path(v *value) (string, error) {
	if v.kind != quoted || v.text == "" {
		return "", expected("a file's name in quotes", v)
	}
	return d.options.files().Join(d.dir, v.text), nil
}

func parseFile[T any](d *decoder, path string, limit int64, parse func([]byte) (T, error)) (result T, err error) {
	data, err := d.options.files().Read(path, limit)
	if err != nil {
		return result, err
	}
	result, err = parse(data)
	if err != nil {
		return result, fmt.Errorf("%s: %w", path, err)
	}
	if d.options.FS == nil {
		origin.Note(result, path)
	}
	return result, nil
}
