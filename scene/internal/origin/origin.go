// Package origin remembers which file an asset was read from, so that a saved scene can name that file. It keeps no
// asset alive. A path is only a hint: the asset or its file may have changed since.
package origin

import (
	"path/filepath"
	"reflect"
	"runtime"
	"sync"
	"weak"
)

var paths sync.Map // from weak.Pointer[byte] to string

// Note records the path on the disk of an asset, which is a pointer to something that was allocated.
func Note[T any](asset T, path string) {
	address := addressOf(asset)
	absolute, err := filepath.Abs(path)
	if address == nil || err != nil {
		return
	}
	key := weak.Make(address)
	paths.Store(key, absolute)
	runtime.AddCleanup(address, func(key weak.Pointer[byte]) { paths.Delete(key) }, key)
}

// Of returns the absolute path that was noted for an asset, or "".
func Of[T any](asset T) string {
	path, isNoted := paths.Load(weak.Make(addressOf(asset)))
	if !isNoted {
		return ""
	}
	return path.(string)
}

func addressOf[T any](asset T) *byte {
	v := reflect.ValueOf(asset)
	if v.Kind() != reflect.Pointer {
		return nil
	}
	return (*byte)(v.UnsafePointer())
}
