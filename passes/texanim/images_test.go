package texanim_test

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"math"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/scene/file"
)

// onePixelPNG follows the specification, as package png writes only some of its types and depths.
// Entry 1 of its palette is a translucent orange.
func onePixelPNG(colorType, depth byte, row ...byte) []byte {
	data := []byte("\x89PNG\r\n\x1a\n")
	chunk := func(kind string, body ...byte) {
		named := append([]byte(kind), body...)
		data = append(binary.BigEndian.AppendUint32(data, uint32(len(body))), named...)
		data = binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(named))
	}
	chunk("IHDR", 0, 0, 0, 1, 0, 0, 0, 1, depth, colorType, 0, 0, 0)
	if colorType == 3 {
		chunk("PLTE", 0, 0, 0, 255, 102, 0)
		chunk("tRNS", 255, 51)
	}
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	w.Write(append([]byte{0}, row...))
	w.Close()
	chunk("IDAT", packed.Bytes()...)
	chunk("IEND")
	return data
}

func flatJPEG(t *testing.T, img draw.Image, c color.Color) []byte {
	var out bytes.Buffer
	draw.Draw(img, img.Bounds(), image.NewUniform(c), image.Point{}, draw.Src)
	gputest.Check(t, jpeg.Encode(&out, img, &jpeg.Options{Quality: 100}))
	return out.Bytes()
}

func TestEveryKindOfImageReachesTheDeviceWhateverItsName(t *testing.T) {
	const a, b, c, d, exact, lossy = 0x1234 / 65535.0, 0x5678 / 65535.0, 0x9abc / 65535.0, 0xdef0 / 65535.0, 1e-6, 2.0 / 255
	deep, orange, square := []byte{0x12, 0x34, 0x56, 0x78, 0x9a, 0xbc, 0xde, 0xf0}, [4]float64{1, 0.4, 0, 0.2}, image.Rect(0, 0, 8, 8)
	gray := func(level float64) [4]float64 { return [4]float64{level, level, level, 1} }
	samples := []struct {
		data      []byte
		want      [4]float64
		tolerance float64
	}{
		{onePixelPNG(0, 1, 0x80), gray(1), exact},
		{onePixelPNG(0, 2, 0x40), gray(1.0 / 3), exact},
		{onePixelPNG(0, 4, 0x30), gray(0.2), exact},
		{onePixelPNG(0, 8, 102), gray(0.4), exact},
		{onePixelPNG(0, 16, deep[:2]...), gray(a), exact},
		{onePixelPNG(2, 8, 255, 102, 0), [4]float64{1, 0.4, 0, 1}, exact},
		{onePixelPNG(2, 16, deep[:6]...), [4]float64{a, b, c, 1}, exact},
		{onePixelPNG(3, 1, 0x80), orange, exact},
		{onePixelPNG(3, 2, 0x40), orange, exact},
		{onePixelPNG(3, 4, 0x10), orange, exact},
		{onePixelPNG(3, 8, 1), orange, exact},
		{onePixelPNG(4, 8, 102, 51), [4]float64{0.4, 0.4, 0.4, 0.2}, exact},
		{onePixelPNG(4, 16, deep[:4]...), [4]float64{a, a, a, b}, exact},
		{onePixelPNG(6, 8, 255, 102, 0, 51), orange, exact},
		{onePixelPNG(6, 16, deep...), [4]float64{a, b, c, d}, exact},
		{flatJPEG(t, image.NewRGBA(square), color.RGBA{255, 102, 0, 255}), [4]float64{1, 0.4, 0, 1}, lossy},
		{flatJPEG(t, image.NewGray(square), color.Gray{102}), gray(0.4), lossy},
		{[]byte("#?RADIANCE\n\n-Y 1 +X 1\n\x80\x40\x20\x83"), [4]float64{0x4400 / 65535.0, 0x4000 / 65535.0, 0x3c00 / 65535.0, 0x3c00 / 65535.0}, exact}, // 4, 2, 1 and 1 as halves
	}
	files, toml := fstest.MapFS{}, "version = 1\n"
	for i, sample := range samples {
		name := fmt.Sprintf("é %d.BMP", i)
		files[name] = &fstest.MapFile{Data: sample.data}
		toml += fmt.Sprintf("texture.t%d = { type = 'image', file = '%s', srgb = false }\n", i, name)
	}
	s, err := file.Parse([]byte(toml), "s.toml", file.Options{FS: files})
	gputest.Check(t, err)
	r := newRig(t, s.Textures...)
	for i, sample := range samples {
		var got [4]float64
		img, _ := r.library.Lookup(s.Textures[i])
		texels := dump[byte](r, img.Name())
		for channel := range got {
			got[channel] = float64(texels[channel]) / 255
			if img.Desc().Format.TexelSize() == 8 {
				got[channel] = float64(graph.As[uint16](texels)[channel]) / 65535
			}
		}
		if !slices.EqualFunc(got[:], sample.want[:], func(p, q float64) bool { return math.Abs(p-q) <= sample.tolerance }) {
			t.Errorf("image %d is %.6f, want %.6f", i, got, sample.want)
		}
	}
}
