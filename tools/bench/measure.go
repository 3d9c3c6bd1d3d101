package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"

	"github.com/tarn3d/tarn/internal/workload"
	"github.com/tarn3d/tarn/vk"
)

// figures is the part of the demo's --stats that is used.
type figures struct {
	FirstFrameMS float64 `json:"first_frame_ms"`
	FrameMS      float64 `json:"frame_ms"`
	HostMS       float64 `json:"host_ms"`
	Allocations  float64 `json:"allocs_per_frame"`
	GPUBytes     int     `json:"gpu_bytes"`
	GraphBytes   int     `json:"graph_bytes"`
}

// output runs a program of the module, in the scratch folder.
func (b *bench) output(program string, args, env []string) ([]byte, error) {
	path, err := filepath.Abs(program)
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(path, args...)
	var said bytes.Buffer
	cmd.Dir = b.folder
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = &said
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %v: %w\n%s", program, args, err, &said)
	}
	return out, nil
}

func (b *bench) makeScenes() error {
	for _, objects := range []int{40, 400} {
		if _, err := b.output("tools/peers/make-scene", []string{modelName(objects), strconv.Itoa(objects)}, nil); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) measure(r run) (f figures, err error) {
	if r.toml != "" {
		r.scene = "workload.toml"
		if err := os.WriteFile(filepath.Join(b.folder, r.scene), []byte("version = 1\n"+r.toml), 0o666); err != nil {
			return f, err
		}
	}
	out, err := b.output("bin/demo", append([]string{r.scene, "--headless", "--stats", "-"}, r.flags...), r.env)
	if err != nil {
		return f, err
	}
	err = json.Unmarshal(out, &f)
	return f, err
}

// measureInTurns returns the median milliseconds of a frame of each of two runs, and how many more MiB the second takes.
func (b *bench) measureInTurns(runs [2]run) (first, second, moreMiB float64, err error) {
	var times [2][]float64
	var sizes [2]int
	for range b.rounds {
		for i, r := range runs {
			f, err := b.measure(r)
			if err != nil {
				return 0, 0, 0, err
			}
			times[i], sizes[i] = append(times[i], f.FrameMS), f.GPUBytes
		}
	}
	return median(times[0]), median(times[1]), float64(sizes[1]-sizes[0]) / (1 << 20), nil
}

// copyFloor times a pass that only copies 1024² texels.
func copyFloor() (ms float64, deviceName string, err error) {
	device, err := vk.Open(vk.Options{})
	if err != nil {
		return 0, "", err
	}
	defer device.Close()
	timing, err := workload.Copy(context.Background(), device, 1<<20, workload.Limit{Frames: 300})
	return 1000 * timing.Frame.Seconds(), device.Info().Name, err
}

// measurePeer gives up on a peer at its first failure.
func (b *bench) measurePeer(args []string) (ms float64, ok bool) {
	if b.alone || b.missing[args[0]] {
		return 0, false
	}
	var result struct{ MS float64 }
	out, err := b.output("tools/peers/run", args, nil)
	if err == nil {
		out = bytes.TrimSpace(out)
		err = json.Unmarshal(out[bytes.LastIndexByte(out, '\n')+1:], &result)
	}
	b.missing[args[0]] = err != nil
	if err != nil {
		log.Printf("going on without %s, which could not be installed or run: %v", args[0], err)
	}
	return result.MS, err == nil
}
