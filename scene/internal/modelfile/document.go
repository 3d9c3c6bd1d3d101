package modelfile

// These types mirror the part of glTF's JSON that is written.

type document struct {
	Asset struct {
		Version   string `json:"version"`
		Generator string `json:"generator"`
	} `json:"asset"`
	ExtensionsUsed []string `json:"extensionsUsed"`
	Extensions     struct {
		Own      *Extension `json:"TARN_model"`
		Variants struct {
			Variants []named `json:"variants"`
		} `json:"KHR_materials_variants,omitzero"`
	} `json:"extensions"`
	Scene       int          `json:"scene"`
	Scenes      [1]roots     `json:"scenes"`
	Nodes       []node       `json:"nodes,omitempty"`
	Meshes      []mesh       `json:"meshes,omitempty"`
	Materials   []material   `json:"materials,omitempty"`
	Skins       []skin       `json:"skins,omitempty"`
	Animations  []animation  `json:"animations,omitempty"`
	Accessors   []accessor   `json:"accessors,omitempty"`
	BufferViews []bufferView `json:"bufferViews,omitempty"`
	Buffers     []buffer     `json:"buffers,omitempty"`
}

type named struct {
	Name string `json:"name"`
}

type roots struct {
	Nodes []int `json:"nodes,omitempty"`
}

type node struct {
	Name        string    `json:"name,omitempty"`
	Children    []int     `json:"children,omitempty"`
	Mesh        *int      `json:"mesh,omitempty"`
	Skin        *int      `json:"skin,omitempty"`
	Matrix      []float32 `json:"matrix,omitempty"`
	Translation []float32 `json:"translation,omitempty"`
	Rotation    []float32 `json:"rotation,omitempty"`
	Scale       []float32 `json:"scale,omitempty"`
	Weights     []float32 `json:"weights,omitempty"`
	Extensions  struct {
		Visibility struct {
			Visible *bool `json:"visible"`
		} `json:"KHR_node_visibility"`
	} `json:"extensions,omitzero"`
}

type mesh struct {
	Primitives []primitive `json:"primitives"`
}

// attributes give an accessor for each name.
type attributes map[string]int

type primitive struct {
	Attributes attributes   `json:"attributes"`
	Indices    int          `json:"indices"`
	Material   *int         `json:"material,omitempty"`
	Mode       int          `json:"mode"`
	Targets    []attributes `json:"targets,omitempty"`
	Extensions struct {
		Variants struct {
			Mappings []mapping `json:"mappings"`
		} `json:"KHR_materials_variants"`
	} `json:"extensions,omitzero"`
}

type mapping struct {
	Material int    `json:"material"`
	Variants [1]int `json:"variants"`
}

type material struct {
	PBR struct {
		BaseColor [4]float64 `json:"baseColorFactor"`
		Metallic  float64    `json:"metallicFactor"`
		Roughness float64    `json:"roughnessFactor"`
	} `json:"pbrMetallicRoughness"`
	Emissive    [3]float64 `json:"emissiveFactor,omitzero"`
	AlphaMode   string     `json:"alphaMode,omitempty"`
	DoubleSided bool       `json:"doubleSided,omitempty"`
}

type skin struct {
	InverseBindMatrices int   `json:"inverseBindMatrices"`
	Joints              []int `json:"joints"`
}

type animation struct {
	Name     string    `json:"name,omitempty"`
	Channels []channel `json:"channels"`
	Samplers []sampler `json:"samplers"`
}

type channel struct {
	Sampler int    `json:"sampler"`
	Target  target `json:"target"`
}

type target struct {
	Node int    `json:"node"`
	Path string `json:"path"`
}

type sampler struct {
	Input         int    `json:"input"`
	Output        int    `json:"output"`
	Interpolation string `json:"interpolation"`
}

type accessor struct {
	BufferView    int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float32 `json:"min,omitempty"`
	Max           []float32 `json:"max,omitempty"`
}

type bufferView struct {
	Buffer     int `json:"buffer"`
	ByteOffset int `json:"byteOffset"`
	ByteLength int `json:"byteLength"`
}

type buffer struct {
	ByteLength int `json:"byteLength"`
}
