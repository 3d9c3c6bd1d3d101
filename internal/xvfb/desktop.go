package xvfb

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// longestWait bounds each wait for a program or a window. It is generous, as it only stops a hang.
const longestWait = 90 * time.Second

const openboxSettings = `<openbox_config xmlns="http://openbox.org/3.4/rc">
  <theme><animateIconify>no</animateIconify></theme>
  <keyboard><keybind key="A-F4"><action name="Close"/></keybind></keyboard>
</openbox_config>`

// Desktop is a display with a window manager, and a keyboard and mouse to work it.
type Desktop struct {
	Display string
	t       testing.TB
}

// StartDesktop runs Xvfb and Openbox until the test ends.
func StartDesktop(t testing.TB) Desktop {
	t.Helper()
	d := Desktop{Start(t), t}
	// Without animation, a window takes input as soon as it is said to be back.
	settings := filepath.Join(t.TempDir(), "rc.xml")
	if err := os.WriteFile(settings, []byte(openboxSettings), 0o666); err != nil {
		t.Fatal(err)
	}
	manager := d.command(context.Background(), "openbox", "--sm-disable", "--config-file", settings)
	if err := manager.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		manager.Process.Kill()
		manager.Wait()
	})
	Eventually(t, "the window manager", func() bool { return d.command(context.Background(), "xdotool", "get_desktop").Run() == nil })
	return d
}

func (d Desktop) command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), "DISPLAY="+d.Display)
	return cmd
}

// Do runs xdotool, and returns what it prints.
func (d Desktop) Do(args ...string) string {
	d.t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), longestWait)
	defer cancel()
	output, err := d.command(ctx, "xdotool", args...).CombinedOutput()
	if err != nil {
		d.t.Fatalf("xdotool %v: %v\n%s", args, err, output)
	}
	return strings.TrimSpace(string(output))
}

// Focus waits for a window whose title matches, gives it the keyboard, and returns its number.
func (d Desktop) Focus(title string) string {
	d.t.Helper()
	window := d.Do("search", "--sync", "--onlyvisible", "--limit", "1", "--name", title)
	d.Do("windowactivate", "--sync", window)
	return window
}

// Eventually waits until something is so.
func Eventually(t testing.TB, what string, so func() bool) {
	t.Helper()
	for start := time.Now(); !so(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > longestWait {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
