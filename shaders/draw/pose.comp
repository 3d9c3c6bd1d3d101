// Morphs, skins and waves one mesh into an item's own vertices.

layout(local_size_x = 64) in;

struct SkinVertex {
    uvec4 joints;
    vec4 weights;
};

struct MorphVertex {
    float position[3], normal[3], tangent[3];
};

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
    SkinVertex skins[];
};
readonly buffer Morphs {
    MorphVertex morphs[];
};
readonly buffer Joints {
    mat4 joints[];
};
readonly buffer Weights {
    float weights[];
};

layout(push_constant) uniform Job {
    uint source, target, count;
    uint skinned, mirrored, firstSkin;
    uint targets, firstMorph;
    float waveHeight, waveNumber, wavePhase;
} job;

vec3 unpack(float v[3]) {
    return vec3(v[0], v[1], v[2]);
}

float[3] pack(vec3 v) {
    return float[3](v.x, v.y, v.z);
}

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i >= job.count) return;
    vec3 position = unpack(positions[job.source + i]), normal = unpack(normals[job.source + i]);
    vec4 tangent = tangents[job.source + i];

    for (uint target = 0u; target < job.targets; target++) {
        MorphVertex move = morphs[job.firstMorph + target * job.count + i];
        position += weights[target] * unpack(move.position);
        normal += weights[target] * unpack(move.normal);
        tangent.xyz += weights[target] * unpack(move.tangent);
    }

    if (job.skinned != 0u) {
        SkinVertex skin = skins[job.firstSkin + i];
        mat4 m = mat4(0);
        for (int j = 0; j < 4; j++) {
            if (skin.weights[j] != 0.0) m += skin.weights[j] * joints[skin.joints[j]];
        }
        position = (m * vec4(position, 1.0)).xyz;
        normal =
            mat3(cross(m[1].xyz, m[2].xyz), cross(m[2].xyz, m[0].xyz), cross(m[0].xyz, m[1].xyz)) * normal;
        tangent.xyz = mat3(m) * tangent.xyz;
    }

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
