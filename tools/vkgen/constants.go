package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	newestVersion = "1.3"
	limitsBlock   = "API Constants"
)

type constant struct {
	name, cName, value string
	alias              bool
}

// allOnes translates the registry's complemented C literals.
var allOnes = strings.NewReplacer("(~0U)", "1<<32 - 1", "(~1U)", "1<<32 - 2", "(~2U)", "1<<32 - 3", "(~0ULL)", "1<<64 - 1")

// collectValues gathers the enumerants of core Vulkan and of the allowed extensions.
func (b *binding) collectValues(allowed []string) {
	for _, block := range b.reg.Enums {
		b.values[typeName(block.Name)] = slices.Clone(block.Values)
	}
	for _, f := range slices.Concat(b.reg.Features, b.reg.Extensions) {
		core := strings.HasPrefix(f.Name, "VK_VERSION_") && f.Number <= newestVersion
		if !core && !slices.Contains(allowed, f.Name) {
			continue
		}
		number, _ := strconv.Atoi(f.Number) // a version's enumerants carry their own
		for _, e := range f.Enums {
			if e.Extends != "" {
				e.Extension = cmp.Or(e.Extension, number)
				b.values[typeName(e.Extends)] = append(b.values[typeName(e.Extends)], e)
			}
		}
	}
	b.limits = slices.DeleteFunc(b.constants(limitsBlock), func(c constant) bool { return b.hasVendorSuffix(c.cName) })
}

func (b *binding) constants(goTypeName string) (list []constant) {
	for _, e := range b.values[goTypeName] {
		if e.Alias != "" && b.hasVendorSuffix(e.Name) {
			continue
		}
		list = append(list, constant{b.constantName(e.Name), e.Name, b.value(e, b.values[goTypeName]), e.Alias != ""})
	}
	slices.SortFunc(list, func(a, b constant) int { return cmp.Compare(a.name, b.name) })
	return slices.Compact(list)
}

func (b *binding) value(e xmlEnum, siblings []xmlEnum) string {
	switch {
	case e.Alias != "":
		target := slices.IndexFunc(siblings, func(s xmlEnum) bool { return s.Name == e.Alias })
		if target < 0 {
			b.fail(e.Name, "is an alias of a value that is left out")
			return ""
		}
		return b.value(siblings[target], siblings)
	case e.Bit != nil:
		return fmt.Sprint("1 << ", *e.Bit)
	case e.Offset != nil:
		// Each extension owns a block of a thousand values.
		return e.Direction + strconv.Itoa(1_000_000_000+(e.Extension-1)*1000+*e.Offset)
	case strings.Contains(e.Value, "."):
		return strings.TrimSuffix(e.Value, "F")
	}
	return allOnes.Replace(e.Value)
}
