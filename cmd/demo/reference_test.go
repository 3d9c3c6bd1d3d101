package main

import (
	"bytes"
	"flag"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarn3d/tarn"
	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/rendertest"
	"github.com/tarn3d/tarn/scene/file"
)

var record = flag.Bool("record", false, "write the reference images instead of comparing with them")

const (
	referenceFolder = "testdata/reference"
	// referenceDevice holds the name of the device that drew the reference images.
	referenceDevice = referenceFolder + "/device.txt"

	referenceWidth, referenceHeight = 192, 108
	// referenceSeconds lies between two ticks, so that the images show interpolation too.
	referenceSeconds = 30.5 / 60
)

// imageTolerance bounds the difference between the colour channels of two images, in levels of 255.
type imageTolerance struct {
	// At most outlierShare of the channels may differ by more than outlierLevels.
	outlierLevels int
	outlierShare  float64
	// meanLevels bounds the mean absolute difference, which catches a small shift of the whole image.
	meanLevels float64
}

var (
	// sameDriver allows for rounding, as when a shader's arithmetic is reordered.
	sameDriver = imageTolerance{outlierLevels: 3, outlierShare: 0.002, meanLevels: 0.1}
	// otherDriver also allows for what Vulkan leaves open: rasterisation, texture filtering and precision.
	otherDriver = imageTolerance{outlierLevels: 32, outlierShare: 0.02, meanLevels: 3}
)

func TestBuiltInScenesMatchTheirReferenceImages(t *testing.T) {
	tolerance := toleranceOn(t, gputest.SharedDevice(t).Info().Name)
	tunings := map[string]tarn.Tuning{"gpu": tarn.TuningGPU, "software": tarn.TuningSoftware}
	for _, sceneName := range sceneNames() {
		for tuningName, tuning := range tunings {
			name := sceneName + "-" + tuningName
			if name == "night-gpu" { // it takes half a minute, and the lagoon shows the same harbour under that tuning
				continue
			}
			t.Run(name, func(t *testing.T) {
				builtIn := source{name: sceneName}
				s, err := builtIn.read(file.Options{Aspect: float64(referenceWidth) / referenceHeight})
				gputest.Check(t, err)
				options := tarn.Options{Width: referenceWidth, Height: referenceHeight, Tuning: tuning}
				got := rendertest.NewWith(t, s, options).After(referenceSeconds).DrawImage()

				path := filepath.Join(referenceFolder, name+".png")
				if *record {
					writePNG(t, path, got)
					return
				}
				compareWithReference(t, got, path, tolerance)
			})
		}
	}
}

// toleranceOn returns the tolerance for a device. When recording, it notes that the references are this device's.
func toleranceOn(t *testing.T, deviceName string) imageTolerance {
	if *record {
		gputest.Check(t, os.WriteFile(referenceDevice, []byte(deviceName+"\n"), 0o666))
	}
	text, err := os.ReadFile(referenceDevice)
	gputest.Check(t, err)
	recordedOn := strings.TrimSpace(string(text))
	if recordedOn == deviceName {
		return sameDriver
	}
	t.Logf("the references are from %s, so %s gets the looser tolerance", recordedOn, deviceName)
	return otherDriver
}

// compareWithReference fails the test if an image is past the tolerance, and then saves it and its difference image.
func compareWithReference(t *testing.T, got *image.NRGBA, path string, tolerance imageTolerance) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v; record it with -record", err)
	}
	want, err := png.Decode(bytes.NewReader(data))
	gputest.Check(t, err)
	if want.Bounds() != got.Bounds() {
		t.Fatalf("the image is %v, and %s is %v", got.Bounds().Size(), path, want.Bounds().Size())
	}

	diff := absoluteDifference(got, want)
	mean, share := meanAndOutliers(diff, tolerance.outlierLevels)
	t.Logf("off by %.3f levels on average (limit %g); %.3f%% of channels by more than %d (limit %g%%)",
		mean, tolerance.meanLevels, 100*share, tolerance.outlierLevels, 100*tolerance.outlierShare)
	if mean <= tolerance.meanLevels && share <= tolerance.outlierShare {
		return
	}

	folder, err := os.MkdirTemp("", "tarn-reference-") // not t.TempDir, as it must outlive the test
	gputest.Check(t, err)
	gotPath := filepath.Join(folder, filepath.Base(path))
	diffPath := filepath.Join(folder, "difference.png")
	const gain = 16 // makes a few levels visible
	for i, levels := range diff.Pix {
		diff.Pix[i] = uint8(min(gain*int(levels), 255))
	}
	writePNG(t, gotPath, got)
	writePNG(t, diffPath, diff)
	t.Errorf("the image differs from %s\nimage: %s\ndifference, times %d: %s", path, gotPath, gain, diffPath)
}

// absoluteDifference returns an opaque image of |a - b| in each colour channel.
func absoluteDifference(a *image.NRGBA, b image.Image) *image.NRGBA {
	distance := func(p, q uint8) uint8 { return max(p, q) - min(p, q) }
	diff := image.NewNRGBA(a.Rect)
	for y := range a.Rect.Dy() {
		for x := range a.Rect.Dx() {
			p := a.NRGBAAt(x, y)
			q := color.NRGBAModel.Convert(b.At(x, y)).(color.NRGBA)
			diff.SetNRGBA(x, y, color.NRGBA{distance(p.R, q.R), distance(p.G, q.G), distance(p.B, q.B), 255})
		}
	}
	return diff
}

// meanAndOutliers returns the mean of an image's colour channels, and the share of them above a level.
func meanAndOutliers(diff *image.NRGBA, outlierLevels int) (mean, share float64) {
	var sum, outliers, channels int
	for pixel := 0; pixel < len(diff.Pix); pixel += 4 {
		for _, levels := range diff.Pix[pixel : pixel+3] {
			channels++
			sum += int(levels)
			if int(levels) > outlierLevels {
				outliers++
			}
		}
	}
	return float64(sum) / float64(channels), float64(outliers) / float64(channels)
}

func writePNG(t *testing.T, path string, img image.Image) {
	var encoded bytes.Buffer
	gputest.Check(t, png.Encode(&encoded, img))
	gputest.Check(t, os.WriteFile(path, encoded.Bytes(), 0o666))
}
