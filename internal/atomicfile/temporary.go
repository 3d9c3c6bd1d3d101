package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// temporaries are the process's unfinished files.
var temporaries = struct {
	sync.Mutex
	names map[string]bool
}{names: map[string]bool{}}

func (d destination) createTemporary() (*os.File, error) {
	dir, _ := filepath.Split(d.path)
	mode := fs.FileMode(0o666)
	if d.existing != nil {
		mode = d.existing.Mode().Perm()
	}
	temporaries.Lock()
	defer temporaries.Unlock()
	file, err := os.OpenFile(dir+".tarn-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		temporaries.names[file.Name()] = true
	} else if errors.Is(err, fs.ErrNotExist) {
		err = errors.New("its folder does not exist")
	}
	return file, err
}

func removeTemporary(name string) error {
	temporaries.Lock()
	defer temporaries.Unlock()
	delete(temporaries.names, name)
	return os.Remove(name)
}

// Exit ends the process from any goroutine, leaving no unfinished file and no batch half committed.
func Exit(status int) {
	temporaries.Lock()
	for name := range temporaries.names {
		os.Remove(name)
	}
	os.Exit(status)
}
