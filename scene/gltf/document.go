package gltf

import "github.com/tarn3d/tarn/scene/internal/modelfile"

// These types mirror the JSON. A pointer is a value that may be absent and
// whose default is not zero.

type document struct {
	header
	Accessors   []accessor
	Animations  []animation
	Buffers     []buffer
	BufferViews []bufferView
	Cameras     []camera
	Images      []imageFile
	Materials   []material
	Meshes      []mesh
	Nodes       []node
	Samplers    []sampler
	Scenes      []struct{ Nodes []integer }
	Skins       []skin
	Textures    []texture
}

type header struct {
	Asset              struct{ Version, MinVersion string }
	ExtensionsUsed     []string
	ExtensionsRequired []string
	Scene              integer
	Extensions         struct {
		Punctual struct{ Lights []light }                   `json:"KHR_lights_punctual"`
		Variants struct{ Variants []struct{ Name string } } `json:"KHR_materials_variants"`
		Saved    *modelfile.Extension                       `json:"TARN_model"`
	}
}

type buffer struct {
	URI        string
	ByteLength integer
	Extensions meshoptExtensions
}

type bufferView struct {
	bufferRange
	ByteStride integer
	Extensions meshoptExtensions
}

type bufferRange struct{ Buffer, ByteOffset, ByteLength integer }

type accessor struct {
	BufferView                       *integer
	ByteOffset, ComponentType, Count integer
	Normalized                       bool
	Type                             string
	Sparse                           *struct {
		Count           integer
		Indices, Values struct{ BufferView, ByteOffset, ComponentType integer }
	}
}

type mesh struct {
	Primitives []primitive
	Weights    numbers[float32]
}

type primitive struct {
	Attributes              attributes
	Indices, Material, Mode *integer
	Targets                 []attributes
	Extensions              struct {
		Draco    *dracoExtension                     `json:"KHR_draco_mesh_compression"`
		Variants struct{ Mappings []variantMapping } `json:"KHR_materials_variants"`
	}
}

// attributes give an accessor for each name.
type attributes map[string]integer

type node struct {
	Name                                          string
	Children                                      []integer
	Camera, Mesh, Skin                            *integer
	Matrix, Translation, Rotation, Scale, Weights numbers[float32]
	Extensions                                    struct {
		Punctual   *struct{ Light integer }        `json:"KHR_lights_punctual"`
		Instancing struct{ Attributes attributes } `json:"EXT_mesh_gpu_instancing"`
		Visibility struct{ Visible *bool }         `json:"KHR_node_visibility"`
	}
}

type skin struct {
	InverseBindMatrices *integer
	Joints              []integer
}

type animation struct {
	Name     string
	Channels []channel
	Samplers []curve
}

type channel struct {
	Sampler integer
	Target  struct {
		Node       *integer
		Path       string
		Extensions struct {
			Animation struct{ Pointer string } `json:"KHR_animation_pointer"`
		}
	}
}

type curve struct {
	Input, Output integer
	Interpolation string
}

type camera struct {
	Perspective  *struct{ YFOV, AspectRatio, ZNear, ZFar float64 }
	Orthographic *struct{ XMag, YMag, ZNear, ZFar float64 }
}

type light struct {
	Name, Type string
	Color      numbers[float64]
	Intensity  *float64
	Range      float64
	Spot       struct {
		InnerConeAngle float64
		OuterConeAngle *float64
	}
}

type material struct {
	PBR struct {
		BaseColorFactor                            numbers[float64]
		MetallicFactor, RoughnessFactor            *float64
		BaseColorTexture, MetallicRoughnessTexture *textureInfo
	} `json:"pbrMetallicRoughness"`
	NormalTexture, OcclusionTexture, EmissiveTexture *textureInfo

	EmissiveFactor numbers[float64]
	AlphaMode      string
	AlphaCutoff    *float64
	DoubleSided    bool
	Extensions     struct {
		physicalExtensions
		Unlit    *struct{}                           `json:"KHR_materials_unlit"`
		Emission struct{ EmissiveStrength *float64 } `json:"KHR_materials_emissive_strength"`
		Gloss    *specularGlossiness                 `json:"KHR_materials_pbrSpecularGlossiness"`
	}
}

type specularGlossiness struct {
	DiffuseFactor, SpecularFactor             numbers[float64]
	GlossinessFactor                          *float64
	DiffuseTexture, SpecularGlossinessTexture *textureInfo
}

type textureInfo struct {
	Index, TexCoord integer
	Scale, Strength *float64
	Extensions      struct {
		Transform struct {
			Offset, Scale numbers[float64]
			Rotation      float64
			TexCoord      *integer
		} `json:"KHR_texture_transform"`
	}
}

type texture struct {
	Name            string
	Sampler, Source *integer
	Extensions      struct {
		WebP  struct{ Source *integer } `json:"EXT_texture_webp"`
		Basis struct{ Source *integer } `json:"KHR_texture_basisu"`
	}
}

type sampler struct{ MagFilter, MinFilter, WrapS, WrapT integer }

type imageFile struct {
	URI        string
	BufferView *integer
}
