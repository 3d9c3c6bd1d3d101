//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func succeed(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// wantFile checks a file's contents, and how many entries the current folder has.
func wantFile(t *testing.T, path, contents string, entries int) {
	t.Helper()
	got, err := os.ReadFile(path)
	list, _ := os.ReadDir(".")
	if err != nil || string(got) != contents || len(list) != entries {
		t.Errorf("%s holds %q (%v), in a folder of %v", path, got, err, list)
	}
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, Write("a", text("old")), Check("a"), Check("b"))
	failure := errors.New("out of ink")
	err := Write("a", func(w io.Writer) error {
		w.Write(make([]byte, 1<<16))
		return failure
	})
	if !errors.Is(err, failure) || err.Error() != `cannot write "a": out of ink` {
		t.Errorf("got %v", err)
	}
	wantFile(t, "a", "old", 1)
}

func TestAFullDiskChangesNoFileOfABatch(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, Write("a", text("old a")), Write("b", text("old b")))
	var b Batch
	reserved, err := b.Reserve("c")
	succeed(t, err, Write(reserved, text("new c")), b.Add("a", text("new a")))

	const room = 1 << 20
	var limit syscall.Rlimit
	succeed(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	succeed(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max}))
	err = b.Add("b", text(strings.Repeat("b", room+1)))
	succeed(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if !errors.Is(err, syscall.EFBIG) || !strings.HasPrefix(err.Error(), `cannot write "b"`) {
		t.Errorf("got %v", err)
	}
	b.Discard()
	wantFile(t, "a", "old a", 2)
	wantFile(t, "b", "old b", 2)

	reserved, err = b.Reserve("c")
	succeed(t, err, Write(reserved, text("new c")), b.Add("a", text("new a")), b.Commit())
	wantFile(t, "a", "new a", 3)
	wantFile(t, "c", "new c", 3)
}

func TestKeepsLinksAndModes(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, os.Mkdir("dir", 0o777), os.Symlink("../a", "dir/link"), Write("dir/link", text("first")))
	succeed(t, os.Chmod("a", 0o662), Write("dir/link", text("second")))
	wantFile(t, "a", "second", 2)
	if info, _ := os.Stat("a"); info.Mode() != 0o662 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestWritesThroughStreams(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, syscall.Mkfifo("pipe", 0o666), Check("pipe"))
	reader, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	succeed(t, err, Write("pipe", text("piped")))
	defer reader.Close()
	if got, err := io.ReadAll(reader); string(got) != "piped" {
		t.Errorf("the pipe gave %q, %v", got, err)
	}

	redirected, err := os.Create("log")
	succeed(t, err, text("before ")(redirected))
	defer redirected.Close()
	succeed(t, Write(fmt.Sprint("/dev/fd/", redirected.Fd()), text("after")))
	wantFile(t, "log", "before after", 2)
}

func TestErrorsNameTheUsersPath(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, Write("a", text("")), os.Symlink("loop", "loop"))
	for path, want := range map[string]string{
		"":       "the name is empty",
		".":      "it is a folder",
		"new/":   "it is a folder",
		"gone/a": "its folder does not exist",
		"a/b":    "not a directory",
		"loop":   "too many levels",
	} {
		want = fmt.Sprintf("cannot write %q: %s", path, want)
		for _, err := range []error{Check(path), Write(path, text("x"))} {
			if err == nil || !strings.HasPrefix(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}
