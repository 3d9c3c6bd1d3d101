package video

import (
	"image"
	"image/color"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var stripes = []color.NRGBA{{200, 30, 20, 255}, {20, 180, 60, 255}, {10, 10, 10, 255}, {255, 255, 255, 128}}

const stripeWidth = 16

func encode(t *testing.T, path string, options Options, frames int) error {
	frame := image.NewNRGBA(image.Rect(0, 0, options.Width, options.Height))
	for i := range options.Width * options.Height {
		frame.SetNRGBA(i%options.Width, i/options.Width, stripes[i%options.Width/stripeWidth])
	}
	encoder, err := Start(t.Context(), path, options)
	if err != nil {
		return err
	}
	defer encoder.Close()
	for range frames {
		if err := encoder.Add(frame); err != nil {
			return err
		}
	}
	return encoder.Finish()
}

func output(t *testing.T, line string) []byte {
	t.Helper()
	words := strings.Fields(line)
	out, err := exec.Command(words[0], words[1:]...).Output()
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return out
}

func TestFFmpegReadsTheSameFrames(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct {
		name, decoder, facts string
		options              Options
		lastStripe           color.NRGBA
	}{
		{"-x 100%d.mp4", "h264", "width=64 height=18 r_frame_rate=2997/100", Options{MP4, 63, 17, 29.97, true}, color.NRGBA{128, 128, 128, 255}},
		{"concat:a.webm", "libvpx-vp9", "width=63 height=17 r_frame_rate=25/2", Options{WebM, 63, 17, 12.5, true}, stripes[3]},
	} {
		if err := encode(t, c.name, c.options, 7); err != nil {
			t.Fatal(err)
		}
		if err := os.Rename(c.name, "video"); err != nil {
			t.Fatal(err)
		}
		facts := strings.Fields(string(output(t, "ffprobe -count_frames -show_streams video")))
		const tags = " nb_read_frames=7 color_range=tv color_space=bt709 color_primaries=bt709 color_transfer=iec61966-2-1"
		for want := range strings.FieldsSeq(c.facts + tags) {
			if !slices.Contains(facts, want) {
				t.Errorf("%s lacks %s: %v", c.name, want, facts)
			}
		}
		firstRow := output(t, "ffmpeg -c:v "+c.decoder+" -i video -frames:v 1 -f rawvideo -pix_fmt rgba -")
		for i, want := range append(stripes[:3:3], c.lastStripe) {
			got := firstRow[4*(i*stripeWidth+stripeWidth/2):][:4]
			for channel, value := range []uint8{want.R, want.G, want.B, want.A} {
				if off := int(got[channel]) - int(value); max(off, -off) > 4 {
					t.Errorf("%s: stripe %d is %v, want %v", c.name, i, got, want)
				}
			}
		}
	}
}

// WebM's few bytes are written only at the end, when ffmpeg 5 no longer changes its status.
func TestAFullDiskIsAnError(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	for _, format := range []Format{MP4, WebM} {
		err := encode(t, "/dev/full", Options{format, 16, 16, 30, false}, 2)
		if err == nil || !strings.Contains(err.Error(), "No space left") {
			t.Errorf("%s: %v", format, err)
		}
	}
}
