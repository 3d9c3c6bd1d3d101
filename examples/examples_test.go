package examples_test

import (
	"bytes"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/xvfb"
)

// command builds an example, and prepares to run it under validation in a copy of its folder.
func command(t *testing.T, name string, args ...string) *exec.Cmd {
	t.Helper()
	folder := t.TempDir()
	gputest.Check(t, os.CopyFS(folder, os.DirFS(name)))
	program := filepath.Join(folder, "example")
	if output, err := exec.Command("go", "build", "-o", program, "./"+name).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	cmd := exec.Command(program, args...)
	cmd.Dir = folder
	cmd.Env = append(os.Environ(), "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation",
		"VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT")
	return cmd
}

// share runs an example that must print nothing, and returns the share of its picture that passes a test.
func share(t *testing.T, cmd *exec.Cmd, name string, test func(r, g, b uint32) bool) float64 {
	t.Helper()
	if output, err := cmd.CombinedOutput(); err != nil || len(output) > 0 {
		t.Fatalf("%v\n%s", err, output)
	}
	data, err := os.ReadFile(filepath.Join(cmd.Dir, name))
	gputest.Check(t, err)
	picture, err := png.Decode(bytes.NewReader(data))
	gputest.Check(t, err)
	size, passed := picture.Bounds().Size(), 0
	for i := range size.X * size.Y {
		if r, g, b, _ := picture.At(i%size.X, i/size.X).RGBA(); test(r, g, b) {
			passed++
		}
	}
	return float64(passed) / float64(size.X*size.Y)
}

func TestReactionDiffusionGrowsAPattern(t *testing.T) {
	source, err := os.ReadFile("reaction-diffusion/main.go")
	if lines := bytes.Count(source, []byte("\n")); err != nil || lines >= 40 {
		t.Errorf("it has %d lines, and should have under 40 (%v)", lines, err)
	}
	orange := share(t, command(t, "reaction-diffusion"), "coral.png", func(r, _, b uint32) bool { return r > 0x8000 && r > b+0x2000 })
	if orange < 0.08 || orange > 0.3 { // the spores alone cover far less, and a full dish more
		t.Errorf("%.3f of the picture is orange", orange)
	}
}

func TestPictureShowsTheModel(t *testing.T) {
	model, err := filepath.Abs("testdata/red.gltf")
	gputest.Check(t, err)
	if red := share(t, command(t, "picture", model), "picture.png", func(r, g, _ uint32) bool { return r > 2*g }); red < 0.05 {
		t.Errorf("%.3f of the picture is red", red)
	}
}

func TestWindowOpensAndCloses(t *testing.T) {
	desktop := xvfb.StartDesktop(t)
	cmd := command(t, "window")
	var output bytes.Buffer
	cmd.Env, cmd.Stdout, cmd.Stderr = append(cmd.Env, "DISPLAY="+desktop.Display), &output, &output
	gputest.Check(t, cmd.Start())
	defer cmd.Process.Kill()
	desktop.Focus("crate")
	desktop.Do("key", "alt+F4")
	if err := cmd.Wait(); err != nil || output.Len() > 0 {
		t.Errorf("%v\n%s", err, &output)
	}
}
