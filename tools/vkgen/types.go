package main

import (
	"fmt"
	"strconv"
	"strings"
)

type goType struct {
	name, cName string
	underlying  string // empty for a struct
	fields      []field
	constants   []constant
	sType       string // the constant that belongs in SType, if there is one
}

type field struct{ name, cName, goType string }

var scalars = map[string]string{
	"char": "byte", "uint8_t": "uint8", "uint16_t": "uint16", "uint32_t": "uint32", "uint64_t": "uint64",
	"int32_t": "int32", "int64_t": "int64", "float": "float32", "double": "float64", "size_t": "uintptr",
	"VkBool32": "uint32", "VkSampleMask": "uint32", "VkFlags": "uint32", "VkFlags64": "uint64",
	"VkDeviceSize": "uint64", "VkDeviceAddress": "uint64",
}

// resolve returns the Go name of a C type, and adds the type to the binding.
func (b *binding) resolve(cName string) string {
	if scalar, ok := scalars[cName]; ok {
		return scalar
	}
	if strings.HasPrefix(cName, "PFN_") {
		return "uintptr"
	}
	cName = strings.Replace(cName, "FlagBits", "Flags", 1)
	declared := b.declared[cName]
	if declared.Alias != "" {
		return b.resolve(declared.Alias)
	}
	name := typeName(cName)
	if b.types[name] == nil {
		b.types[name] = &goType{name: name, cName: cName, constants: b.constants(name)}
		b.define(b.types[name], declared)
	}
	return name
}

func (b *binding) define(t *goType, declared xmlType) {
	switch declared.Category {
	case "enum":
		t.underlying = "int32"
	case "bitmask":
		t.underlying = scalars[declared.Base]
	case "handle":
		t.underlying = "uint64"
		if declared.Base == "VK_DEFINE_HANDLE" {
			t.underlying = "uintptr"
		}
	case "union":
		t.underlying = fmt.Sprintf("[%d]uint32", b.words(t.cName))
	case "struct":
		for _, m := range declared.Members {
			if m.Name == "sType" && m.Values != "" {
				t.sType = b.constantName(m.Values)
			}
			if strings.Contains(m.text(), ":") {
				b.fail(t.cName, m.Name+" is a bit field")
			}
			t.fields = append(t.fields, field{capitalize(m.Name), m.Name, b.typeOf(m)})
		}
	default:
		b.fail(t.cName, "no such type, or one that belongs to a platform")
	}
}

// typeOf spells a declaration's type in Go.
func (b *binding) typeOf(d xmlDecl) string {
	var arrays string
	for _, size := range d.arraySizes() {
		if strings.HasPrefix(size, "VK_") {
			size = b.constantName(size)
		}
		arrays += "[" + size + "]"
	}
	if d.Type == "CAMetalLayer" { // an Objective-C object, which only its address stands for
		return "uintptr"
	}
	if d.Type == "void" {
		return arrays + strings.Repeat("*", d.pointers()-1) + "unsafe.Pointer"
	}
	return arrays + strings.Repeat("*", d.pointers()) + b.resolve(d.Type)
}

// words measures a union, or a type inside one, in 32-bit words. Anything wider would change its alignment.
func (b *binding) words(cName string) (total int) {
	if strings.HasSuffix(scalars[cName], "32") {
		return 1
	}
	declared := b.declared[cName]
	if len(declared.Members) == 0 {
		b.fail(cName, "a union can hold only 32-bit numbers")
	}
	for _, m := range declared.Members {
		if m.pointers() > 0 {
			b.fail(cName, "a union cannot hold the pointer "+m.Name)
			continue
		}
		n := b.words(m.Type)
		for _, size := range m.arraySizes() {
			count, err := strconv.Atoi(size)
			if err != nil {
				b.fail(cName, "a union cannot hold an array of "+size)
			}
			n *= count
		}
		if declared.Category == "union" {
			total = max(total, n)
		} else {
			total += n
		}
	}
	return total
}
