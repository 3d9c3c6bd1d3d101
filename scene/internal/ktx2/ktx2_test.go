package ktx2

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// The public files are optional: they lie beside the module, not in it.
const publicFolder = "../../../../shared/data/gltf/extensions/ktx2"

const formatR8, formatRGBA = 9, 43

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return data
}

// The files and the hashes are written by: go test -tags slow -run SoakFixtures -record
func TestTexelsAreTheTranscoders(t *testing.T) {
	for line := range strings.Lines(string(read(t, "testdata/texels.sha256"))) {
		want, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		t.Run(name, func(t *testing.T) {
			path := filepath.Join("testdata", name)
			if !strings.HasPrefix(name, "etc1s-") && !strings.HasPrefix(name, "uastc-") {
				path = filepath.Join(publicFolder, name)
				if _, err := os.Stat(path); err != nil {
					t.Skip("no public files beside the module")
				}
			}
			img, err := decode(read(t, path))
			check(t, err)
			if got := fmt.Sprintf("%x", sha256.Sum256(img.Pix)); got != want {
				t.Errorf("the texels' hash is %s", got)
			}
		})
	}
}

func (d *draft) with(edit func(*draft)) *draft {
	edit(d)
	return d
}

func (d *draft) withKey(key, value string) *draft {
	d.keyValues = map[string]string{"KTXwriter": "a test", key: value}
	return d
}

func (d *draft) compressed(scheme uint32) *draft {
	var stream bytes.Buffer
	if scheme == schemeZlib {
		w := zlib.NewWriter(&stream)
		w.Write(d.stored)
		w.Close()
	} else {
		w, _ := zstd.NewWriter(&stream)
		w.Write(d.stored)
		w.Close()
	}
	d.Supercompression, d.inflatedSize, d.stored = scheme, len(d.stored), stream.Bytes()
	return d
}

func oneTexel(format uint32, stored ...byte) *draft { return newDraft(format, 1, 1, stored) }

// solidUASTC is the colour 1, 2, 3, 4.
func solidUASTC(channel uint8) *draft {
	const mode = 0x17
	block := binary.LittleEndian.AppendUint64(nil, 0x04030201<<5|mode)
	return uastcDraft(1, 1, append(block, make([]byte, 8)...)).with(func(d *draft) { d.channels[0] = channel })
}

func TestLayouts(t *testing.T) {
	square := func(orientation string) *draft {
		return newDraft(formatR8, 2, 2, []byte{1, 2, 3, 4}).withKey("KTXorientation", orientation)
	}
	reds := func(values ...byte) (texels []byte) {
		for _, red := range values {
			texels = append(texels, red, 0, 0, 255)
		}
		return texels
	}
	premultiplied := func(transfer uint8, stored ...byte) *draft {
		return oneTexel(formatRGBA, stored...).with(func(d *draft) { d.isPremultiplied, d.transfer = true, transfer })
	}
	for name, c := range map[string]struct {
		*draft
		want []byte
	}{
		"RG":                  {oneTexel(16, 1, 2), []byte{1, 2, 0, 255}},
		"RGB":                 {newDraft(29, 1, 2, []byte{1, 2, 3, 4, 5, 6}), []byte{1, 2, 3, 255, 4, 5, 6, 255}},
		"BGR":                 {oneTexel(30, 1, 2, 3), []byte{3, 2, 1, 255}},
		"BGRA":                {oneTexel(50, 1, 2, 3, 4), []byte{3, 2, 1, 4}},
		"zlib":                {oneTexel(formatRGBA, 1, 2, 3, 4).compressed(schemeZlib), []byte{1, 2, 3, 4}},
		"Zstandard":           {oneTexel(formatRGBA, 1, 2, 3, 4).compressed(schemeZstandard), []byte{1, 2, 3, 4}},
		"UASTC under zlib":    {solidUASTC(3).compressed(schemeZlib), []byte{1, 2, 3, 4}},
		"UASTC RRRG":          {solidUASTC(5), []byte{1, 4, 0, 255}},
		"UASTC RG":            {solidUASTC(6), []byte{1, 2, 0, 255}},
		"luminance and alpha": {oneTexel(16, 1, 2).withKey("KTXswizzle", "rrrg"), []byte{1, 1, 1, 2}},
		"swizzled BGRA":       {oneTexel(50, 1, 2, 3, 4).withKey("KTXswizzle", "a01r"), []byte{4, 0, 255, 3}},
		"1D":                  {newDraft(formatR8, 2, 0, []byte{1, 2}), reds(1, 2)},
		"right and down":      {square("rd"), reds(1, 2, 3, 4)},
		"right and up":        {square("ru"), reds(3, 4, 1, 2)},
		"left and up":         {square("lu"), reds(4, 3, 2, 1)},
		"premultiplied":       {premultiplied(transferLinear, 51, 17, 0, 51), []byte{255, 85, 0, 51}},
		"premultiplied sRGB":  {premultiplied(transferSRGB, 188, 137, 0, 128), []byte{255, 187, 0, 128}},
	} {
		img, err := decode(c.bytes())
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !bytes.Equal(img.Pix, c.want) {
			t.Errorf("%s: got %v, want %v", name, img.Pix, c.want)
		}
	}
}

func TestASecondSliceOfGreen(t *testing.T) {
	data := read(t, "testdata/etc1s-rgba-mips.ktx2")
	asAlpha, err := decode(data)
	check(t, err)
	channels := data[binary.LittleEndian.Uint32(data[48:])+31:]
	channels[0], channels[16] = 3, 4 // RRR, GGG
	asGreen, err := decode(data)
	check(t, err)
	for i := 0; i < len(asAlpha.Pix); i += 4 {
		if want := [4]byte{asAlpha.Pix[i], asAlpha.Pix[i+3], 0, 255}; [4]byte(asGreen.Pix[i:]) != want {
			t.Fatalf("texel %d is %v, want %v", i/4, asGreen.Pix[i:i+4], want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	edited := func(edit func(*draft)) []byte { return oneTexel(formatR8, 1).with(edit).bytes() }
	bomb := func(scheme uint32) []byte {
		return oneTexel(formatR8, make([]byte, 1<<20)...).compressed(scheme).with(func(d *draft) { d.inflatedSize = 1 }).bytes()
	}
	// patched changes the 32 bits at an offset into an ETC1S file's global data.
	patched := func(offset uint64, value uint32) []byte {
		data := read(t, "testdata/etc1s-rgba-mips.ktx2")
		binary.LittleEndian.PutUint32(data[binary.LittleEndian.Uint64(data[64:])+offset:], value)
		return data
	}
	for want, data := range map[string][]byte{
		"cube map":                       edited(func(d *draft) { d.Faces = 6 }),
		"array or a video of 3":          edited(func(d *draft) { d.Layers = 3 }),
		"3D texture":                     edited(func(d *draft) { d.Depth = 2 }),
		"4000000000 mip levels":          edited(func(d *draft) { d.Levels = 4e9 }),
		"is 16384×16384; the limit":      edited(func(d *draft) { d.Width, d.Height = 16384, 16384 }),
		"is 0×1":                         edited(func(d *draft) { d.Width = 0 }),
		"BCn, VkFormat 145":              edited(func(d *draft) { d.VkFormat = 145 }),
		"UASTC HDR":                      edited(func(d *draft) { d.VkFormat, d.model = 1000066000, modelUASTCHDR }),
		"transfer function 15":           edited(func(d *draft) { d.transfer = 15 }),
		"scheme 9":                       edited(func(d *draft) { d.Supercompression = 9 }),
		"claims 1 bytes, where":          edited(func(d *draft) { d.Width = 2 }),
		"zlib stream":                    edited(func(d *draft) { d.Supercompression = schemeZlib }),
		"not BasisLZ":                    edited(func(d *draft) { d.VkFormat, d.model = 0, modelETC1S }),
		`KTXswizzle is "rxba"`:           oneTexel(formatR8, 1).withKey("KTXswizzle", "rxba").bytes(),
		`KTXorientation is "S=r,T=d`:     oneTexel(formatR8, 1).withKey("KTXorientation", "S=r,T=d").bytes(),
		"does not hold the 1 bytes":      bomb(schemeZlib),
		"Zstandard stream":               bomb(schemeZstandard),
		"texel 0, 0 has the reserved":    solidUASTC(3).with(func(d *draft) { d.stored[0] = 0x45 }).bytes(),
		"codebook is empty":              patched(0, 0),
		"global data is cut short":       patched(4, 1<<31),
		"endpoint codebook, the data":    patched(4, 2),
		"in the ETC1S selector codebook": patched(8, 2),
		"in the ETC1S slice tables":      patched(12, 2),
		"frame of video":                 patched(20, 2),
		"the colour slice is cut short":  patched(24, 1<<31),
		"the colour slice: at the ETC1S": patched(28, 5),
		"the alpha slice: at the ETC1S":  patched(36, 0),
	} {
		if _, err := decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

var smallFixtures = []string{"etc1s-rgba-mips", "etc1s-grey-linear", "uastc-rgba-mips", "uastc-grey-alpha"}

func TestEveryTruncationIsRefused(t *testing.T) {
	for _, name := range smallFixtures {
		data := read(t, "testdata/"+name+".ktx2")
		for size := range data {
			if _, err := decode(data[:size]); err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Fatalf("%d bytes of %s: %v", size, name, err)
			}
		}
	}
}

func TestNoDamagedBytePanics(t *testing.T) {
	for _, name := range smallFixtures {
		data := read(t, "testdata/"+name+".ktx2")
		for i := range data {
			damaged := slices.Clone(data)
			damaged[i] ^= 1 << (i % 8)
			decodeIfSmall(t, damaged)
		}
	}
}

func decodeIfSmall(t *testing.T, data []byte) {
	size, _ := Measure(bytes.NewReader(data))
	if size.X*size.Y > 1<<16 {
		return
	}
	if img, err := decode(data); err == nil && img.Rect.Size() != size {
		t.Errorf("the header says %v, and the image is %v", size, img.Rect)
	}
}

func FuzzDecode(f *testing.F) {
	for _, name := range smallFixtures {
		f.Add(read(f, "testdata/"+name+".ktx2"))
	}
	f.Add(oneTexel(16, 1, 2).withKey("KTXswizzle", "rrrg").compressed(schemeZlib).bytes())
	f.Fuzz(decodeIfSmall)
}

func BenchmarkDecode(b *testing.B) {
	for _, name := range []string{"etc1s-rgb", "uastc-random"} {
		data := read(b, "testdata/"+name+".ktx2")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				img, err := decode(data)
				check(b, err)
				b.SetBytes(int64(len(img.Pix)))
			}
		})
	}
}
