package main

import (
	"bytes"
	"encoding/json"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/tarn3d/tarn/internal/gputest"
	"github.com/tarn3d/tarn/internal/npy"
	"github.com/tarn3d/tarn/internal/xvfb"
)

// With this in its environment, the test binary is the demo.
const asDemo = "TARN_TEST_AS_DEMO=1"

func TestMain(m *testing.M) {
	if name, _, _ := strings.Cut(asDemo, "="); os.Getenv(name) != "" {
		main()
	}
	gputest.Main(m)
}

// place is an empty folder in which the demo runs as a process of its own, with no display.
type place struct {
	t      *testing.T
	folder string
	env    []string
}

func newPlace(t *testing.T, env ...string) *place {
	return &place{t, t.TempDir(), append([]string{asDemo, "DISPLAY="}, env...)}
}

type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr output
}

type output struct {
	mutex sync.Mutex
	text  strings.Builder
}

func (o *output) Write(p []byte) (int, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.text.String()
}

// start takes the arguments as words of one line. A --tuning or --pipeline-cache among them overrides that of the tests.
func (p *place) start(line string) *process {
	p.t.Helper()
	self, err := os.Executable()
	gputest.Check(p.t, err)
	demo := &process{Cmd: exec.Command(self, strings.Fields("--pipeline-cache off --tuning "+gputest.TuningName()+" "+line)...), t: p.t}
	demo.Dir, demo.Env, demo.Stdout, demo.Stderr = p.folder, append(os.Environ(), p.env...), &demo.stdout, &demo.stderr
	gputest.Check(p.t, demo.Start())
	p.t.Cleanup(func() {
		demo.Process.Kill()
		if p.t.Failed() {
			p.t.Logf("demo %s said:\n%s", line, &demo.stderr)
		}
	})
	return demo
}

func (p *process) endsWith(status int) *process {
	p.t.Helper()
	p.Wait()
	if p.ProcessState.ExitCode() != status {
		p.t.Fatalf("%v ended with %v, want status %d", p.Args[1:], p.ProcessState, status)
	}
	return p
}

func (p *process) says(text string, times int) {
	p.t.Helper()
	xvfb.Eventually(p.t, text, func() bool { return strings.Count(p.stderr.String(), text) >= times })
}

func (p *process) figures() (f figures) {
	p.t.Helper()
	gputest.Check(p.t, json.Unmarshal([]byte(p.stdout.String()), &f))
	return f
}

// succeed runs the demo under validation.
func (p *place) succeed(line string) *process {
	p.t.Helper()
	return p.start(line + " --validate").endsWith(succeeded)
}

func (p *place) write(name, text string) {
	p.t.Helper()
	gputest.Check(p.t, os.WriteFile(filepath.Join(p.folder, name), []byte(text), 0o666))
}

func (p *place) read(name string) []byte {
	p.t.Helper()
	data, err := os.ReadFile(filepath.Join(p.folder, name))
	gputest.Check(p.t, err)
	return data
}

func (p *place) img(name string) image.Image {
	p.t.Helper()
	img, err := png.Decode(bytes.NewReader(p.read(name)))
	gputest.Check(p.t, err)
	return img
}

func (p *place) array(name string) (dtype string, shape []int, data []byte) {
	p.t.Helper()
	dtype, shape, data, err := npy.Read(bytes.NewReader(p.read(name)))
	gputest.Check(p.t, err)
	return dtype, shape, data
}
