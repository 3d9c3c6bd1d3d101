// Package xvfb gives tests a real X display with no screen.
package xvfb

import (
	"bufio"
	"bytes"
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

const patience = 30 * time.Second

// Start runs Xvfb on a free display until the test ends, and returns the value for DISPLAY, such as ":1".
// The screen is 1280 by 1024.
func Start(t testing.TB) (display string) {
	t.Helper()
	// The test's own context ends before its clean-ups, which may still need the display.
	ctx, stop := context.WithCancel(context.Background())
	// Without -noreset the server restarts whenever its last client leaves, and refuses the next meanwhile.
	server := exec.CommandContext(ctx, "Xvfb",
		"-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp", "-noreset")
	server.Cancel = func() error { return server.Process.Signal(os.Interrupt) } // so that it removes its socket
	server.WaitDelay = patience
	var log bytes.Buffer
	server.Stderr = &log
	t.Cleanup(func() {
		stop()
		server.Wait()
	})
	ready, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatalf("%v: run tools/setup test", err)
	}

	giveUp := time.AfterFunc(patience, func() { server.Process.Kill() })
	number, err := bufio.NewReader(ready).ReadString('\n')
	giveUp.Stop()
	if err != nil {
		exit := server.Wait()
		t.Fatalf("Xvfb did not start (%v): %s", exit, &log)
	}
	return ":" + strings.TrimSpace(number)
}
