//go:build slow

package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The tolerance of an image, in levels of 255, which docs/robustness.md states.
const (
	meanTolerance = 1.0
	farLevels     = 32
	farTolerance  = 0.01 // the share of channels that may differ by more than farLevels
)

// onEachDriver runs the demo on the drivers that tools/test-drivers has prepared, and compares each
// run with the first.
func onEachDriver(t *testing.T, line, scene string, compare func(driver string, want, got *place)) {
	folders := filepath.SplitList(os.Getenv("TARN_DRIVERS"))
	if len(folders) < 2 {
		t.Fatal("TARN_DRIVERS does not name two drivers; run make test-drivers")
	}
	var first *place
	devices := map[string]bool{}
	for _, folder := range folders {
		p := newPlace(t, "VK_ICD_FILENAMES="+filepath.Join(folder, "driver.json"), "VK_LAYER_PATH="+filepath.Join(folder, "layers"))
		p.write("s.toml", scene)
		device := p.succeed(line + " --stats -").figures().Device
		if devices[device] {
			t.Fatalf("%s is %s once more", folder, device)
		}
		devices[device] = true
		if first == nil {
			first = p
		} else {
			compare(filepath.Base(folder), first, p)
		}
	}
}

func TestDriversAgreeExactlyOnAutomataAndHistograms(t *testing.T) {
	const soups = `version = 1
texture.life = { type = "automaton", size = [200, 120] }
texture.brain = { type = "automaton", size = [97, 61], rule = "/2/3" }
texture.wars = { type = "automaton", size = 64, rule = "345/2/4" }
`
	dumps := []string{"texture.life", "texture.brain", "texture.wars", "histogram.texture.life", "histogram.texture.wars"}
	line := "s.toml --size 8x8 --frames 100"
	for _, name := range dumps {
		line += " --dump " + name + "=" + name + ".npy"
	}
	onEachDriver(t, line, soups, func(driver string, want, got *place) {
		for _, name := range dumps {
			_, _, wanted := want.array(name + ".npy")
			if _, _, data := got.array(name + ".npy"); !bytes.Equal(data, wanted) || len(bytes.Trim(data, "\x00")) == 0 {
				t.Errorf("%s differs on %s, or is empty", name, driver)
			}
		}
	})
}

func TestDriversAgreeOnImages(t *testing.T) {
	for line := range strings.Lines(newPlace(t).succeed("--list").stdout.String()) {
		name := strings.Fields(line)[0]
		t.Run(name, func(t *testing.T) {
			onEachDriver(t, name+" --size 320x180 --from 10 --frames 10 --dump frame=f.npy", "", func(driver string, want, got *place) {
				_, _, wanted := want.array("f.npy")
				_, _, pixels := got.array("f.npy")
				mean, far := difference(wanted, pixels)
				t.Logf("%s: %.2f levels on average, %.2f%% far off", driver, mean, 100*far)
				if mean > meanTolerance || far > farTolerance {
					t.Errorf("%s is past the tolerance", driver)
				}
			})
		})
	}
}

// difference compares the colour channels of two RGBA images.
func difference(a, b []byte) (mean, far float64) {
	share := 4 / float64(3*len(a))
	for i := range a {
		if levels := math.Abs(float64(a[i]) - float64(b[i])); i%4 != 3 {
			mean += share * levels
			if levels > farLevels {
				far += share
			}
		}
	}
	return mean, far
}
