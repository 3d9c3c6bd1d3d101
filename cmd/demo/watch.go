package main

import (
	"fmt"
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// settling is how long files must stay quiet, as editors save in several steps.
const settling = 100 * time.Millisecond

// watcher signals when any of some files has changed. It watches their folders, since many editors
// replace a file rather than write to it.
type watcher struct {
	changed chan struct{}
	events  *fsnotify.Watcher
	files   sync.Map
}

func newWatcher() (*watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("--watch: %w", err)
	}
	w := &watcher{changed: make(chan struct{}, 1), events: events}
	go w.listen()
	return w, nil
}

func (w *watcher) add(path string) {
	path, _ = filepath.Abs(path)
	target, _ := filepath.EvalSymlinks(path)
	for _, each := range []string{path, target} {
		if each != "" && w.events.Add(filepath.Dir(each)) == nil { // a missing folder is reported by the loading
			w.files.Store(each, true)
		}
	}
}

func (w *watcher) listen() {
	var settled <-chan time.Time
	for {
		select {
		case event, open := <-w.events.Events:
			if !open {
				return
			}
			_, watched := w.files.Load(event.Name)
			if watched && event.Op != fsnotify.Chmod {
				settled = time.After(settling)
			}
		case <-w.events.Errors: // events were lost, so anything may have changed
			settled = time.After(settling)
		case <-settled:
			select {
			case w.changed <- struct{}{}:
			default:
			}
		}
	}
}

func (w *watcher) close() { w.events.Close() }
