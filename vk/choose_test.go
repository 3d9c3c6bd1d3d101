package vk

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tarn3d/tarn/internal/vulkan"
)

func TestChooseDevice(t *testing.T) {
	all := []candidate{
		{Info: Info{Name: "llvmpipe", Kind: Software}},
		{Info: Info{Name: "Old Card", Kind: DiscreteGPU}, lacks: "the feature dynamicRendering"},
		{Info: Info{Name: "Laptop Graphics", Kind: IntegratedGPU}},
		{Info: Info{Name: "New Card", Kind: DiscreteGPU}},
	}
	for text, want := range map[string]string{"": "New Card", "LLVM": "llvmpipe", "p": "Laptop Graphics"} {
		if got, err := chooseDevice(slices.Clone(all), text); err != nil || got.Name != want {
			t.Errorf("%q chose %q, %v; want %q", text, got.Name, err, want)
		}
	}
	for text, want := range map[string]string{"old": "dynamicRendering", "abacus": `"llvmpipe"`} {
		if _, err := chooseDevice(slices.Clone(all), text); !errors.Is(err, ErrNoDevice) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, which should name %s", text, err, want)
		}
	}
}

func TestMemoryTypesOfADiscreteGPU(t *testing.T) {
	const (
		local, visible   = vulkan.MemoryPropertyDeviceLocalBit, vulkan.MemoryPropertyHostVisibleBit
		coherent, cached = vulkan.MemoryPropertyHostCoherentBit, vulkan.MemoryPropertyHostCachedBit
	)
	var a allocator
	for i, flags := range []vulkan.MemoryPropertyFlags{
		0, local, visible | coherent, visible | cached, local | visible | coherent, local | vulkan.MemoryPropertyLazilyAllocatedBit,
	} {
		a.properties.MemoryTypes[i].PropertyFlags = flags
		a.properties.MemoryTypeCount++
	}
	for _, c := range []struct {
		allowed uint32
		place   Memory
		want    []uint32
	}{
		{0b111111, OnDevice, []uint32{1, 4, 0, 2, 3}},
		{0b000001, OnDevice, []uint32{0}},
		{0b111111, ToDevice, []uint32{2, 4}},
		{0b111111, toShaders, []uint32{4, 2}},
		{0b001111, FromDevice, []uint32{3, 2}},
		{0b100000, OnDevice, nil},
	} {
		if got := a.typesFor(c.allowed, c.place); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got the types %d", c, got)
		}
	}
}

// The free list is checked against a map of every byte.
func TestFreeListNeverOverlapsAndJoinsUpAgain(t *testing.T) {
	const size = 4096
	random := rand.New(rand.NewPCG(1, 2))
	free, used := freeList{{0, size}}, make([]bool, size)
	var held []span
	mark := func(s span, taken bool) {
		for i := s.offset; i < s.end(); i++ {
			if used[i] == taken {
				t.Fatalf("byte %d was handed out twice", i)
			}
			used[i] = taken
		}
	}
	for range 5000 {
		alignment := uint64(1) << random.IntN(7)
		if s, ok := free.take(1+random.Uint64N(200), alignment); ok {
			mark(s, true)
			if s.offset%alignment != 0 {
				t.Fatalf("%+v is not aligned to %d", s, alignment)
			}
			held = append(held, s)
		}
		if i := random.IntN(40); i < len(held) {
			mark(held[i], false)
			free.give(held[i])
			held = slices.Delete(held, i, i+1)
		}
	}
	for _, s := range held {
		free.give(s)
	}
	if !slices.Equal(free, freeList{{0, size}}) {
		t.Errorf("with all returned, the list is %v", free)
	}
}
