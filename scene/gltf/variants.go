package gltf

import (
	"fmt"

	"github.com/tarn3d/tarn/scene"
)

// variantMapping gives a primitive a material in some of the variants of KHR_materials_variants.
type variantMapping struct {
	Material integer
	Variants []integer
}

// readVariants names the variants. One with no name, or with an earlier one's, is known by its number.
func (r *reader) readVariants() error {
	isTaken := map[string]bool{"": true}
	for i, variant := range r.doc.Extensions.Variants.Variants {
		name := variant.Name
		for isTaken[name] {
			name += fmt.Sprintf("[%d]", i)
		}
		isTaken[name] = true
		r.model.Variants = append(r.model.Variants, name)
	}
	return nil
}

// variantsOf returns a primitive's materials by the names of the variants, or nil if it has none.
func (r *reader) variantsOf(mappings []variantMapping) (map[string]*scene.Material, error) {
	if len(mappings) == 0 {
		return nil, nil
	}
	materials := map[string]*scene.Material{}
	for i, mapping := range mappings {
		m, err := r.material(&mapping.Material)
		if err != nil {
			return nil, in("KHR_materials_variants: mappings", i, err)
		}
		for _, variant := range mapping.Variants {
			name, err := element(r.model.Variants, "variants", variant)
			if err != nil {
				return nil, in("KHR_materials_variants: mappings", i, err)
			}
			materials[*name] = m
		}
	}
	return materials, nil
}
