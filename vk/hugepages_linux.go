package vk

import (
	"os"
	"syscall"
	"unsafe"
)

// adviseHugePages asks for large pages under a software device's memory. With small ones, every row of
// a large image is a page of its own, and looking pages up costs more than reading them.
func adviseHugePages(memory []byte) {
	page := uint64(os.Getpagesize())
	address := uint64(uintptr(unsafe.Pointer(unsafe.SliceData(memory))))
	skipped := alignUp(address, page) - address
	if skipped+page <= uint64(len(memory)) {
		whole := memory[skipped:]
		syscall.Madvise(whole[:uint64(len(whole))/page*page], syscall.MADV_HUGEPAGE) // only advice: it may be refused
	}
}
