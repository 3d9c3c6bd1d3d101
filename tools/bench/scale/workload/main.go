// Workload runs one workload of make bench-scale, and prints its figure. It is also built against the first release,
// so it may use only what that exported.
//
//	workload [-seconds S] [-profile FILE] [-image FILE] NAME
package main

import (
	"flag"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"
)

var (
	seconds     = flag.Float64("seconds", 0.5, "how long to go on timing frames")
	changes     = flag.Int("changes", 4, "how many times to change the level")
	profilePath = flag.String("profile", "", "write a CPU profile of the measured part to this `file`")
	imagePath   = flag.String("image", "", "write the last frame to this PNG `file`; the device must be one that draws")
)

// workloads holds the function that measures each figure.
var workloads = map[string]func() float64{
	// Milliseconds of the host's time for a frame.
	"still-10k":           func() float64 { return frameTime(crowd(10_000, amid)) },
	"still-100k":          func() float64 { return frameTime(crowd(100_000, amid)) },
	"still-10k-visible":   func() float64 { return frameTime(crowd(10_000, above)) },
	"still-100k-visible":  func() float64 { return frameTime(crowd(100_000, above)) },
	"moving-10k":          func() float64 { return frameTime(moving(crowd(10_000, amid))) },
	"moving-100k":         func() float64 { return frameTime(moving(crowd(100_000, amid))) },
	"moving-10k-visible":  func() float64 { return frameTime(moving(crowd(10_000, above))) },
	"moving-100k-visible": func() float64 { return frameTime(moving(crowd(100_000, above))) },
	"textured-1k":         func() float64 { return frameTime(textured(crowd(1_000, above))) },
	"textured-10k":        func() float64 { return frameTime(textured(crowd(10_000, above))) },
	"floating-1k":         func() float64 { return frameTime(floating(crowd(1_000, above))) },

	// Milliseconds of the host's time for a change to a large level and the frame after it.
	"add-mesh":      func() float64 { return changeTime(addMesh) },
	"add-character": func() float64 { return changeTime(addCharacter) },
	"add-texture":   func() float64 { return changeTime(addTexture) },
	"add-light":     func() float64 { return changeTime(addLight) },
	"add-particles": func() float64 { return changeTime(addParticles) },
	"resize":        func() float64 { return changeTime(resize) },

	// Milliseconds of the device's time for a frame.
	"lights-10": func() float64 { return deviceTime(litFloor(10)) },
	"lights-1k": func() float64 { return deviceTime(litFloor(1_000)) },

	// MiB.
	"texture-memory": textureMemory,
	"removed-memory": removedMemory,

	// Allocations in a steady frame.
	"allocations-mixed": func() float64 { return allocations(mixed()) },
	"allocations-crowd": func() float64 { return allocations(moving(crowd(100_000, amid))) },
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	measure := workloads[flag.Arg(0)]
	if measure == nil || flag.NArg() != 1 {
		log.Fatalf("after the flags, name one of %s", strings.Join(slices.Sorted(maps.Keys(workloads)), ", "))
	}
	if *changes < 1 {
		log.Fatal("-changes must be 1 or more")
	}
	fmt.Println(measure())
}

// check ends the program if there is an error.
func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
