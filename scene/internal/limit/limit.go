// Package limit holds the most things of each kind in a scene, which docs/scene-file.md lists. A scene's check
// applies them, and the reader of scene files does so before it makes the things.
package limit

import "fmt"

// Exceeded says what is wrong with having so many things under a key, or returns "" if nothing is.
func Exceeded(key string, count int) string {
	var most int
	switch key {
	case "object", "joint":
		most = 1 << 18
	case "hud":
		most = 16384
	case "texture":
		most = 2048
	case "particles", "cloth", "scatter":
		most = 1024
	case "post":
		most = 64
	case "water.drop":
		most = 16384 // scene.MaxDrops
	}
	if most == 0 || count <= most {
		return ""
	}
	return fmt.Sprintf("there are %d, and the limit is %d", count, most)
}
