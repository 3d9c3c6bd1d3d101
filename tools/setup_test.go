// Package tools_test tests the scripts in this folder.
package tools_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// machine is a pretend system. Its PATH holds only stand-ins, so nothing can really be installed.
type machine struct {
	lacks  string // Debian packages
	absent string // programs
	user   string
	driver bool
	broken bool // apt-get fails
}

func (m machine) setUp(t *testing.T, goal string) (output string, err error) {
	dir := t.TempDir()
	write := func(name, text string) {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	status := map[bool]string{false: "0", true: "100"}[m.broken]
	for name, script := range map[string]string{
		"dpkg-query": `case " ` + m.lacks + ` " in *" $4 "*) echo deinstall ok config-files;; *) echo install ok installed;; esac`,
		"apt-get":    `echo "[apt-get $*]"; exit ` + status,
		"sudo":       `echo "[sudo]"; "$@"`,
		"env":        `shift; "$@"`,
		"id":         "echo " + m.user,
		"gcc":        "",
	} {
		if name != m.absent {
			write(name, "#!/bin/sh\n"+script+"\n")
		}
	}
	if m.driver {
		write("vulkan/icd.d/gpu.json", "{}")
	}
	cmd := exec.Command("./setup", goal)
	cmd.Env = []string{"PATH=" + dir, "XDG_DATA_DIRS=" + dir, "XDG_CONFIG_DIRS=" + dir}
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func TestSetup(t *testing.T) {
	const mesa = "mesa-vulkan-drivers"
	for name, c := range map[string]struct {
		machine
		goal, want, unwanted string
		fails                bool
	}{
		"nothing missing":      {machine{user: "1000"}, "test", "", "apt-get", false},
		"only what run needs":  {machine{lacks: "libvulkan1 glslc", user: "0"}, "run", "recommends libvulkan1]", "sudo", false},
		"says what it will do": {machine{lacks: "glslc xvfb", user: "1000"}, "test", "sudo apt-get: glslc xvfb\n[sudo]", "libvulkan1", false},
		"long tests need npm":  {machine{lacks: "ffmpeg npm", user: "0"}, "soak", "recommends ffmpeg npm]", "sudo", false},
		"no compiler":          {machine{lacks: "gcc", absent: "gcc", user: "0"}, "run", "recommends gcc]", "sudo", false},
		"a vendor's driver":    {machine{lacks: mesa, driver: true, user: "0"}, "run", "", mesa, false},
		"tests need lavapipe":  {machine{lacks: mesa, driver: true, user: "0"}, "test", mesa + "]", "sudo", false},
		"no sudo":              {machine{lacks: "glslc", absent: "sudo", user: "1000"}, "generate", "as root, run: apt-get install glslc", "[", true},
		"apt-get fails":        {machine{lacks: "glslc", broken: true, user: "0"}, "generate", "the installation failed", "sudo", true},
		"another system":       {machine{absent: "apt-get", user: "0"}, "run", "the Vulkan loader", "glslc", false},
		"macOS":                {machine{absent: "apt-get", user: "0"}, "run", "brew install vulkan-loader molten-vk", "Wine", false},
		"Wine":                 {machine{lacks: "wine wine64 glslc", driver: true, user: "0"}, "windows", "recommends wine wine64]", "glslc", false},
		"unknown goal":         {machine{user: "0"}, "walk", "usage:", "apt-get", true},
	} {
		t.Run(name, func(t *testing.T) {
			out, err := c.setUp(t, c.goal)
			if (err != nil) != c.fails || !strings.Contains(out, c.want) || strings.Contains(out, c.unwanted) {
				t.Errorf("want %q without %q; got %v:\n%s", c.want, c.unwanted, err, out)
			}
		})
	}
}

func TestSetupInstallsADriverWhereThereIsNone(t *testing.T) {
	// No variable hides this folder from the loader, or from the script.
	inEtc, _ := filepath.Glob("/etc/vulkan/icd.d/*.json")
	out, err := machine{lacks: "mesa-vulkan-drivers", user: "0"}.setUp(t, "run")
	if err != nil || strings.Contains(out, "recommends mesa-vulkan-drivers]") != (len(inEtc) == 0) {
		t.Errorf("%v:\n%s", err, out)
	}
}
