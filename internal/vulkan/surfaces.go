package vulkan

import "sync"

// LiveSurfaces has a key for each [SurfaceKHR] that package window has made and package vk has not yet
// destroyed. A driver uses a surface's window, and its connection to the display, until then.
var LiveSurfaces sync.Map
