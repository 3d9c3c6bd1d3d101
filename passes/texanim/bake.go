package texanim

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/frame"
	"github.com/tarn3d/tarn/internal/srgb"
	"github.com/tarn3d/tarn/internal/texel"
	"github.com/tarn3d/tarn/scene"
	"github.com/tarn3d/tarn/vk"
)

// Flipbook is frames 1 to N of a texture, in rows from the top left. As JSON it describes its atlas.
type Flipbook struct {
	// Atlas is an *image.NRGBA, or with Options.Deep an *image.NRGBA64. Colours are sRGB.
	Atlas   image.Image `json:"-"`
	Frames  int         `json:"frames"`
	Columns int         `json:"columns"`
	Rows    int         `json:"rows"`
	Width   int         `json:"width"` // of one frame
	Height  int         `json:"height"`
	FPS     float64     `json:"fps"`
	// Range is the metres from black to white, if the texture is a water_height.
	Range float64 `json:"range,omitempty"`
}

const maxAtlasBytes = 1 << 30

// Bake runs a texture from its start, apart from anything else on the device, and records it. Frame
// n shows the first tick at or after n / fps seconds. A texture that is water, or is fed by water,
// first settles under drops that repeat with the flipbook, so that the water loops. So does
// a water_height, which needs Options.Water.
func Bake(ctx context.Context, device *vk.Device, t *scene.Texture, frames int, fps float64, options Options) (*Flipbook, error) {
	if ctx == nil || device == nil || t == nil {
		return nil, errors.New("baking needs a context, a device and a texture")
	}
	rate := options.TickRate
	if rate != 0 && !(rate >= 1 && rate <= 10000) {
		return nil, fmt.Errorf("a TickRate of %g is not between 1 and 10000", rate)
	}
	if frames < 1 || frames > maxAtlasBytes || !(fps >= 0.001 && fps <= 1e6) {
		return nil, fmt.Errorf("cannot bake %d frames at %g a second; give at least 1, at a rate from 0.001 to a million", frames, fps)
	}
	options.Device = device.Info()
	library := New(options)
	g := new(graph.Graph)
	ticks := float64(frames) * library.options.TickRate / fps
	library.options.loop = max(int64(math.Round(ticks)), 1)
	if err := library.Declare(g, []*scene.Texture{t}); err != nil {
		return nil, err
	}
	waterSettling, err := library.declareWater(g)
	if err != nil {
		return nil, err
	}
	library.AddFramePasses(g)
	n := library.byTexture[t]
	g.Keep(n.output)
	book, err := newFlipbook(n.size(), frames, fps, options.Deep)
	if err != nil {
		return nil, n.blame(err)
	}
	settling := max(library.settlingTicks(), waterSettling)
	if settling > 0 || len(library.heightMaps) > 0 {
		ticks = float64(library.options.loop)
	}

	runner := graph.NewRunner(device)
	defer runner.Close()
	if err := runner.Load(g); err != nil {
		return nil, err
	}
	for frame := range frames {
		const rounding = 1e-6
		tick := settling + int64(math.Ceil(ticks*float64(frame+1)/float64(frames)-rounding))
		texels, err := texelsAt(ctx, runner, n, tick)
		if err != nil {
			return nil, err
		}
		book.put(frame, n.format(), texels)
	}
	if n.heightRange != nil {
		book.Range = n.heightRange()
	}
	return book, nil
}

// declareWater adds the water that water_height textures show, if there are any.
func (d *declaration) declareWater(g *graph.Graph) (settlingTicks int64, err error) {
	if d.Water == nil || len(d.heightMaps) == 0 {
		return 0, d.needWater("set the options' Water to water.Looping{Scene: s}")
	}
	return d.Water.DeclareLoop(g, frame.Loop{Seed: d.Seed, TickRate: d.TickRate, Ticks: d.loop}, d.heightMaps)
}

// texelsAt runs up to a tick, draws a frame, and reads the node's image back.
func texelsAt(ctx context.Context, runner *graph.Runner, n *node, tick int64) (texels []byte, err error) {
	for err == nil && runner.Clock().Tick < tick {
		err = cmp.Or(ctx.Err(), runner.Tick())
	}
	if err := cmp.Or(err, runner.Frame(1)); err != nil {
		return nil, err
	}
	return runner.Read(n.top())
}

// settlingTicks is how long the declared water takes to forget its start, or 0 if there is none.
func (d *declaration) settlingTicks() (ticks int64) {
	const (
		fewest, most = 1200, 20000
		residue      = 1e-3 // the share of the start that may remain
	)
	for _, n := range d.nodes {
		if r, ok := n.texture.Source.(*scene.Ripples); ok {
			// This is what a step keeps of the longest waves, which last longest.
			kept := math.Sqrt(min((1-r.Constants.Blur)*r.Constants.D1+r.Constants.Blur, 1-1e-9))
			ticks = max(ticks, int64(min(max(math.Log(residue)/math.Log(kept), fewest), most)))
		}
	}
	return ticks
}

func newFlipbook(size scene.Size, frames int, fps float64, deep bool) (*Flipbook, error) {
	columns := int(math.Ceil(math.Sqrt(float64(frames))))
	book := &Flipbook{Frames: frames, Columns: columns, Rows: groups(frames, columns), Width: size.Width, Height: size.Height, FPS: fps}
	bounds := image.Rect(0, 0, book.Columns*book.Width, book.Rows*book.Height)
	pixelBytes := 4.0
	if deep {
		pixelBytes = 8
	}
	bytes := float64(bounds.Dx()) * float64(bounds.Dy()) * pixelBytes
	switch {
	case bytes > maxAtlasBytes:
		return nil, fmt.Errorf("an atlas of %d×%d is over the limit of 1 GiB; bake fewer or smaller frames", bounds.Dx(), bounds.Dy())
	case deep:
		book.Atlas = image.NewNRGBA64(bounds)
	default:
		book.Atlas = image.NewNRGBA(bounds)
	}
	return book, nil
}

// put copies one frame into the atlas.
func (f *Flipbook) put(frame int, format vk.Format, texels []byte) {
	var pixels []byte
	switch atlas := f.Atlas.(type) {
	case *image.NRGBA64:
		pixels = atlas.Pix
		texels = toNRGBA64(format, texels)
	case *image.NRGBA:
		pixels = atlas.Pix
		if format.TexelSize() > 4 {
			texels = texel.Bytes(format, texels)
		}
	}
	rowBytes := len(texels) / f.Height // of one frame
	top, column := frame/f.Columns*f.Height, frame%f.Columns
	for y := range f.Height {
		offset := ((top+y)*f.Columns + column) * rowBytes
		copy(pixels[offset:], texels[y*rowBytes:][:rowBytes])
	}
}

// toNRGBA64 converts texels to the pixels of an image.NRGBA64, which are big-endian. Linear colours become sRGB.
func toNRGBA64(format vk.Format, texels []byte) (result []byte) {
	if format.TexelSize() == 4 {
		for _, v := range texels {
			result = append(result, v, v)
		}
		return result
	}
	for i, value := range texel.Floats(format, texels) {
		v := min(max(float64(value), 0), 1)
		if format == vk.RGBA16F && i%4 != 3 {
			v = srgb.Encode(v)
		}
		result = binary.BigEndian.AppendUint16(result, uint16(math.Round(v*math.MaxUint16)))
	}
	return result
}
