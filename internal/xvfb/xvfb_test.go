package xvfb

import (
	"os"
	"os/exec"
	"testing"
)

func TestDisplaysAreSeparateAndServeClients(t *testing.T) {
	first, second := Start(t), Start(t)
	if first == second {
		t.Fatalf("both servers took %s", first)
	}
	for _, display := range []string{first, second} {
		client := exec.Command("xdotool", "getdisplaygeometry")
		client.Env = append(os.Environ(), "DISPLAY="+display)
		if out, err := client.CombinedOutput(); string(out) != "1280 1024\n" {
			t.Errorf("%s: %v: %s", display, err, out)
		}
	}
}
