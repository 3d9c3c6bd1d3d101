// Morphs, skins and waves one mesh into an item's own vertices, in glTF's order. Skinning is a linear blend
// of four or eight joints' matrices. Normals and tangents are left unnormalised, as fragments normalise them
// anyway.

layout(local_size_x = 64) in;

struct SkinVertex {
    uvec4 joints;
    vec4 weights;
};

// What one morph target adds to one vertex.
struct MorphVertex {
    float position[3], normal[3], tangent[3];
};

// These hold both the mesh's vertices and the item's. Arrays of three floats have no padding.
buffer Positions {
    float positions[][3];
};
buffer Normals {
    float normals[][3];
};
buffer Tangents {
    vec4 tangents[];
};
readonly buffer Skins {
    SkinVertex skins[]; // four joints for each vertex, then four more for each if the mesh has eight
};
readonly buffer Morphs {
    MorphVertex morphs[]; // all the vertices of one target, then those of the next
};
readonly buffer Joints {
    mat4 joints[]; // into the model's space
};
readonly buffer Weights {
    float weights[]; // of the morph targets
};

layout(push_constant) uniform Job {
    uint source, target, count;          // the mesh's first vertex, the item's, and how many they have
    uint jointSets, mirrored, firstSkin; // there are no sets if the item is not skinned
    uint targets, firstMorph;
    float waveHeight, waveNumber, wavePhase; // in the mesh's units, radians for each of those, and radians
} job;

vec3 unpack(float v[3]) {
    return vec3(v[0], v[1], v[2]);
}

float[3] pack(vec3 v) {
    return float[3](v.x, v.y, v.z);
}

// The inverse transpose times the determinant. It transforms normals, even where the matrix flattens.
mat3 cofactors(mat3 m) {
    return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
}

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i >= job.count) return;
    vec3 position = unpack(positions[job.source + i]);
    vec3 normal = unpack(normals[job.source + i]);
    vec4 tangent = tangents[job.source + i];

    for (uint target = 0u; target < job.targets; target++) {
        MorphVertex move = morphs[job.firstMorph + target * job.count + i];
        position += weights[target] * unpack(move.position);
        normal += weights[target] * unpack(move.normal);
        tangent.xyz += weights[target] * unpack(move.tangent);
    }

    if (job.jointSets != 0u) {
        mat4 m = mat4(0);
        for (uint set = 0u; set < job.jointSets; set++) {
            SkinVertex skin = skins[job.firstSkin + set * job.count + i];
            for (int j = 0; j < 4; j++) {
                if (skin.weights[j] != 0.0) m += skin.weights[j] * joints[skin.joints[j]];
            }
        }
        position = (m * vec4(position, 1.0)).xyz;
        normal = cofactors(mat3(m)) * normal;
        tangent.xyz = mat3(m) * tangent.xyz;
    }

    // The wave runs along X and lifts along Y, which shears the normal and the tangent by its slope.
    float angle = job.waveNumber * position.x - job.wavePhase;
    float slope = job.waveHeight * job.waveNumber * cos(angle);
    position.y += job.waveHeight * sin(angle);
    normal.x -= slope * normal.y;
    tangent.y += slope * tangent.x;

    // The item's matrix mirrors X again, and so turns the winding, the normal and the bitangent as the joints
    // should.
    float side = job.mirrored != 0u ? -1.0 : 1.0;
    position.x *= side;
    normal.yz *= side; // the mirror's cofactors
    tangent.x *= side;

    positions[job.target + i] = pack(position);
    normals[job.target + i] = pack(normal);
    tangents[job.target + i] = tangent;
}
