package video

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strconv"
	"strings"
)

// Format is ffmpeg's name for a container.
type Format string

// MP4 holds H.264, and WebM holds VP9. Both are 8-bit 4:2:0, which every player takes.
const (
	MP4  Format = "mp4"
	WebM Format = "webm"
)

// The limits of the frame rate. WebM counts time in milliseconds.
const (
	LeastFPS = 0.01
	MostFPS  = 1000.0
)

// Options describe a video.
type Options struct {
	Format        Format
	Width, Height int
	FPS           float64
	// HasAlpha keeps alpha in WebM. MP4 has none, so its frames are laid over black.
	HasAlpha bool
}

// size is that of the encoded frames. H.264 in 4:2:0 can have only even sides.
func (o Options) size() image.Point {
	if o.Format == MP4 {
		return image.Pt(o.Width+o.Width%2, o.Height+o.Height%2)
	}
	return image.Pt(o.Width, o.Height)
}

// url keeps a path from being taken for an option, as -x.mp4 would be, or a protocol, as concat:a.mp4 would.
func url(path string) string { return "file:" + path }

func (o Options) arguments(path string) []string {
	size := o.size()
	input := fmt.Sprintf("-hide_banner -loglevel error -xerror -f rawvideo -pixel_format rgba -video_size %dx%d -framerate %s -i pipe:0",
		size.X, size.Y, strconv.FormatFloat(o.FPS, 'f', -1, 64))

	codec := "-c:v libx264 -crf 18 -movflags +faststart"
	pixels := "yuv420p"
	if o.Format == WebM {
		codec = "-c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1"
		if o.HasAlpha {
			pixels = "yuva420p"
		}
	}
	// Left to itself ffmpeg converts by BT.601's matrix and tags nothing, and players then guess. sRGB has BT.709's
	// primaries and a transfer function of its own. Older versions take the tags from options, and newer ones from frames.
	convert := "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_inp,format=" + pixels
	const (
		tagFrames = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv"
		tagStream = "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv"
	)
	return slices.Concat(
		strings.Fields(input),
		[]string{"-vf", convert + "," + tagFrames},
		strings.Fields(codec),
		strings.Fields(tagStream),
		[]string{"-f", string(o.Format), "-y", url(path)})
}

// prepare gives a frame the encoded size, by repeating its last column and row, and flattens alpha that cannot be kept.
func (o Options) prepare(frame *image.NRGBA) *image.NRGBA {
	size := o.size()
	flattens := o.HasAlpha && o.Format == MP4
	if size == frame.Rect.Size() && !flattens {
		return frame
	}
	result := image.NewNRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			pixel := frame.NRGBAAt(min(x, o.Width-1), min(y, o.Height-1))
			if flattens {
				pixel = overBlack(pixel)
			}
			result.SetNRGBA(x, y, pixel)
		}
	}
	return result
}

// overBlack blends sRGB values, as a window does. The alpha of a glow is chosen to look right that way.
func overBlack(c color.NRGBA) color.NRGBA {
	dimmed := color.RGBAModel.Convert(c).(color.RGBA)
	return color.NRGBA{dimmed.R, dimmed.G, dimmed.B, 255}
}
