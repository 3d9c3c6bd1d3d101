// Package reference gives tests the cases that tools/codecs makes with the formats' own encoders and decoders.
package reference

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Stored returns the few cases that are kept in the package's testdata.
func Stored[Case any](t testing.TB) []Case {
	t.Helper()
	data, err := os.ReadFile("testdata/cases.json")
	if err != nil {
		t.Fatal(err)
	}
	return parse[Case](t, data)
}

// Make returns a set of cases, "all" or "large", from one of the scripts. It needs npm.
func Make[Case any](t testing.TB, script, set string) []Case {
	t.Helper()
	module, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}").Output()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command(filepath.Join(strings.TrimSpace(string(module)), "tools", "codecs", "run"), script, set)
	command.Stderr = os.Stderr
	data, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return parse[Case](t, data)
}

func parse[Case any](t testing.TB, data []byte) (cases []Case) {
	t.Helper()
	if err := json.Unmarshal(data, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("%d cases; error: %v", len(cases), err)
	}
	t.Logf("%d cases", len(cases))
	return cases
}
