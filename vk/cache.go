package vk

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"unsafe"

	"github.com/tarn3d/tarn/internal/atomicfile"
	"github.com/tarn3d/tarn/internal/vulkan"
)

// NoPipelineCache, in place of a folder, keeps no compiled pipelines on disk.
const NoPipelineCache = "off"

// maxCacheBytes bounds a cache, which only ever grows. A file that has passed it is started afresh.
const maxCacheBytes = 256 * mebibyte

// pipelineCache is a VkPipelineCache and its file, of which there is one for each device and driver. The file holds
// a SHA-256 digest, and then the driver's data. Drivers trust that data, and some crash if it is damaged or from
// another version, so the digest covers both it and the driver's version. The cache only saves time: a file that
// cannot be read or written is no error.
type pipelineCache struct {
	handle       vulkan.PipelineCache
	option       string // as Options.PipelineCache has it
	folder, file string // the folder is "" if there is no file
	version      []byte // of the driver
	// savedBytes is the size of the data in the file.
	savedBytes int
}

func (d *Device) openCache(option string, properties *vulkan.PhysicalDeviceProperties, driver vulkan.DriverId) error {
	c := &d.cache
	c.option, c.folder = option, cacheFolder(option)
	c.file = filepath.Join(c.folder, fmt.Sprintf("%04x-%04x-%d.bin", properties.VendorID, properties.DeviceID, driver))
	c.version = fmt.Appendf(nil, "%x %x", properties.DriverVersion, properties.PipelineCacheUUID)
	data := c.read()
	c.savedBytes = len(data)
	info := vulkan.PipelineCacheCreateInfo{InitialDataSize: uintptr(len(data)), PInitialData: unsafe.Pointer(unsafe.SliceData(data))}
	return check(d.api.CreatePipelineCache(d.handle, &info, &c.handle), "creating the pipeline cache")
}

// cacheFolder resolves Options.PipelineCache, to "" if there is to be no file.
func cacheFolder(option string) string {
	if option == NoPipelineCache {
		return ""
	}
	if option != "" {
		return option
	}
	root, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(root, "tarn", "pipelines")
}

func (c *pipelineCache) digest(data []byte) []byte {
	hash := sha256.New()
	hash.Write(c.version)
	hash.Write(data)
	return hash.Sum(nil)
}

// read returns the driver's data, or nil if the file is missing, stale or damaged.
func (c *pipelineCache) read() []byte {
	if c.folder == "" {
		return nil
	}
	info, err := os.Stat(c.file)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxCacheBytes {
		return nil
	}
	content, err := os.ReadFile(c.file)
	if err != nil || len(content) <= sha256.Size {
		return nil
	}
	digest, data := content[:sha256.Size], content[sha256.Size:]
	if !bytes.Equal(digest, c.digest(data)) {
		return nil
	}
	return data
}

// saveCache replaces the file if the driver has added to its data. Of programs that run at once, the last wins.
func (d *Device) saveCache() {
	c := &d.cache
	if c.folder == "" || len(d.pipelines) == 0 {
		return
	}
	var size uintptr
	if d.api.GetPipelineCacheData(d.handle, c.handle, &size, nil) != vulkan.Success || size == 0 || int(size) == c.savedBytes {
		return
	}
	data := make([]byte, size)
	if d.api.GetPipelineCacheData(d.handle, c.handle, &size, unsafe.Pointer(&data[0])) != vulkan.Success {
		return
	}
	c.savedBytes = len(data)
	data = data[:size]
	if os.MkdirAll(c.folder, 0o700) == nil {
		atomicfile.Write(c.file, func(w io.Writer) error {
			_, err := w.Write(slices.Concat(c.digest(data), data))
			return err
		})
	}
}
