// A material's maps and patterns, evaluated at a fragment of mesh.vert.
#ifndef DRAW_MATERIAL_GLSL
#define DRAW_MATERIAL_GLSL

#define VARYING in
#include "common/angle.glsl"
#include "common/half.glsl"
#include "draw/exchange.glsl"
#include "draw/features.glsl"
#include "draw/material_block.glsl"
#include "draw/patterns.glsl"

// Texture coordinates, and how they change from one pixel to the next.
struct Lookup {
    vec2 at, dx, dy;
};

// What the maps say of a fragment.
struct Texels {
    vec4 color;
    vec3 normal;
    vec3 emissive;
    vec3 occlusionRoughMetal;
    float coverage; // of a pattern with holes
};

const bool wrapsRound = mapping == cylindricalMapping || mapping == sphericalMapping;

// Both sets of coordinates under the material's mapping. The axis is for box mapping.
vec4 mappedUVs(int axis) {
    vec3 p = localPosition;
    if (mapping == planarMapping) return (p.xz + 0.5).xyxy;
    if (wrapsRound) {
        float down = mapping == sphericalMapping ? polarAngle(length(p.xz), p.y) / pi : 0.5 - p.y;
        return vec2(0.5 + polarAngle(p.x, p.z) / (2.0 * pi), down).xyxy;
    }
    if (mapping == boxMapping) {
        float side = localNormal[axis] < 0.0 ? -1.0 : 1.0;
        vec2 face = axis == 0   ? vec2(-side * p.z, -p.y)
                    : axis == 1 ? vec2(p.x, side * p.z)
                                : vec2(side * p.x, -p.y);
        return (face + 0.5).xyxy;
    }
    return fragmentUVs;
}

// A map's coordinates. Its transform is two rows, whose z is the offset; the first one's w picks the set.
Lookup lookup(vec4 uvs, vec4 u, vec4 v) {
    vec2 uv = u.w > 0.0 ? uvs.zw : uvs.xy;
    vec2 dx = dFdx(uv), dy = dFdy(uv);
    if (wrapsRound) { // where the angle starts again it has not really jumped
        dx.x -= round(dx.x);
        dy.x -= round(dy.x);
    }
    mat2 turn = mat2(u.xy, v.xy);
    return Lookup(uv * turn + vec2(u.z, v.z), dx * turn, dy * turn);
}

Lookup lookup(vec4 uvs, int slot) {
    return lookup(uvs, material.textureFromUV[2 * slot], material.textureFromUV[2 * slot + 1]);
}

vec4 fetch(sampler2D map, Lookup l) {
    return wrapsRound ? textureGrad(map, l.at, l.dx, l.dy) : texture(map, l.at);
}

// The gradients of u and of v along the surface, per metre: the cotangent frame (Schüler 2013).
mat2x3 uvGradients(Lookup l, vec3 normal) {
    vec3 px = dFdx(fragmentPosition), py = dFdy(fragmentPosition);
    vec3 alongX = cross(py, normal), alongY = cross(normal, px);
    float area = dot(px, alongX);
    return mat2x3(alongX * l.dx.x + alongY * l.dy.x, alongX * l.dx.y + alongY * l.dy.y) /
           (abs(area) < 1e-30 ? 1e-30 : area);
}

// The tangent and the bitangent of a map, from those of the mesh, which point along its u and against its v.
// A map's transform may turn or mirror its own u and v.
mat2x3 transformedTangents(mat2x3 tangents, vec4 u, vec4 v) {
    vec2 right = u.xy * vec2(1, -1), up = v.xy * vec2(-1, 1);
    // A scale of 0 spreads one row or column of texels, and turns nothing.
    right = mix(right, vec2(1, 0), bvec2(right == vec2(0)));
    up = mix(up, vec2(0, 1), bvec2(up == vec2(0)));
    return tangents * mat2(unit(vec3(right, 0)).xy, unit(vec3(up, 0)).xy);
}

// The tangent, the bitangent and the normal of a map, given the rows of its transform.
mat3 tangentFrame(Lookup l, vec4 u, vec4 v, vec3 normal) {
    if (mapping != uvMapping || !hasTangents) {
        mat2x3 gradients = uvGradients(l, normal);
        return mat3(unit(gradients[0]), -unit(gradients[1]), normal);
    }
    vec3 tangent = unit(fragmentTangent.xyz);
    vec3 bitangent = cross(normal, tangent) * sign(fragmentTangent.w);
    mat2x3 tangents = transformedTangents(mat2x3(tangent, bitangent), u, v);
    return mat3(tangents[0], tangents[1], normal);
}

// Tilts a normal by the normal map, and then by the slope of the bump map's heights (Mikkelsen 2010).
vec3 mappedNormal(vec4 uvs, vec3 normal) {
    if (hasMap(normalSlot)) {
        Lookup l = lookup(uvs, normalSlot);
        vec3 tilt = (2.0 * fetch(normalMap, l).xyz - 1.0) * vec3(vec2(material.normalScale), 1.0);
        vec4 u = material.textureFromUV[2 * normalSlot], v = material.textureFromUV[2 * normalSlot + 1];
        normal = unit(tangentFrame(l, u, v, normal) * tilt);
    }
    if (hasMap(bumpSlot)) {
        Lookup l = lookup(uvs, bumpSlot);
        // Central differences across a texel, or across a pixel if that is larger.
        vec2 spacing = max(1.0 / vec2(textureSize(bumpMap, 0)), abs(l.dx) + abs(l.dy));
        vec2 slope;
        for (int axis = 0; axis < 2; axis++) {
            vec2 offset = 0.5 * spacing * vec2(axis == 0, axis == 1);
            float rise = fetch(bumpMap, Lookup(l.at + offset, l.dx, l.dy)).r -
                         fetch(bumpMap, Lookup(l.at - offset, l.dx, l.dy)).r;
            slope[axis] = rise / spacing[axis];
        }
        normal = unit(normal - material.bumpHeight * (uvGradients(l, normal) * slope));
    }
    return normal;
}

// Applies the second map to the colour so far.
vec3 combined(vec3 base, vec3 texel) {
    if (combine == modulateCombine) return base * texel;
    if (combine == replaceCombine) return texel;
    if (combine == addCombine) return base + texel;
    return mix(base, material.blendColor, texel);
}

// The colour and coverage of the patterns that lie on the surface.
vec4 flatPattern(vec4 uvs) {
    Lookup l = lookup(uvs, patternSlot);
    vec2 cells =
        pattern == brickPattern ? vec2(4, 12) : vec2(pattern == latticePattern ? 8 : 4); // in a unit of uv
    vec2 repeats = material.patternScale * cells;
    vec2 p = l.at * repeats;
    vec2 width = (abs(l.dx) + abs(l.dy)) * repeats;
    vec3 first = material.patternFirst, second = material.patternSecond;
    float detail = material.patternDetail;
    if (pattern == checkerPattern) return vec4(mix(first, second, checker(p, width)), 1.0);
    if (pattern == stripesPattern)
        return vec4(mix(first, second, pulses(p.x, saturate(0.5 * detail), width.x)), 1.0);
    if (pattern == brickPattern) return vec4(brick(p, width, detail, first, second), 1.0);
    return vec4(first, bars(p, vec2(saturate(0.3 * detail)), width));
}

// The colour of the patterns that fill the object.
vec3 solidPattern() {
    vec3 p = localPosition * material.patternScale;
    float detail = material.patternDetail;
    if (pattern == toyBallPattern)
        return toyBall(unit(p), detail, material.patternFirst, material.patternSecond);
    float t;
    if (pattern == cloudsPattern)
        t = clouds(p, detail);
    else if (pattern == sunPattern)
        t = saturate(1.6 * detail * turbulence(p) - 0.15);
    else if (pattern == granitePattern)
        t = granite(p, detail);
    else if (pattern == marblePattern)
        t = marble(p, detail);
    else
        t = wood(p, detail);
    return mix(material.patternFirst, material.patternSecond, t);
}

// What a mip level of the colour map adds to the cutoff, and how widely it dithers that.
vec2 alphaTestOf(int level) {
    vec4 pair = material.colorMapAlphaTests[level >> 1];
    return (level & 1) == 0 ? pair.xy : pair.zw;
}

// What to add to the colour map's alpha so that as much passes the cutoff as from nearby. Package alphatest
// has the method.
float coverageCorrection(Lookup l) {
    // The level whose texels average as many of the first's as this sample does.
    vec2 size = vec2(textureSize(colorMap, 0));
    vec2 dx = l.dx * size, dy = l.dy * size;
    float area =
        max(abs(dx.x * dy.y - dx.y * dy.x), max(dot(dx, dx), dot(dy, dy)) / material.colorMapAnisotropy);
    const float coarsest = 14.0; // the table has 16 levels
    float level = min(0.5 * log2(max(area, 1.0)), coarsest);
    vec2 test = mix(alphaTestOf(int(level)), alphaTestOf(int(level) + 1), fract(level));

    // The dither is fixed to that level's texels, so that it moves with the surface. It is Roberts's R2
    // sequence, over at least 8×8 cells.
    uvec2 cell = uvec2(ivec2(floor(l.at * max(size * exp2(-floor(level)), 8.0))));
    const uvec2 steps = uvec2(0xc13fa9a9u, 0x91e10da5u); // 2³² over the plastic number, and over its square
    float dither = unitFloat(cell.x * steps.x + cell.y * steps.y) - 0.5;

    // What is wholly clear stays a hole, and what is wholly opaque stays solid.
    float cutoff = min(material.alphaCutoff / max(material.color.a, 1e-6), 2.0);
    return cutoff - clamp(cutoff + test.x + test.y * dither, min(cutoff, 2.0 / 255.0), max(cutoff, 0.999));
}

// The colour map, with straight alpha.
vec4 colorMapAt(Lookup l) {
    vec4 texel = fetch(colorMap, l);
    if (isColorMapPremultiplied) texel.rgb /= max(texel.a, 1e-4);
    if (alphaMode == maskAlpha) texel.a += coverageCorrection(l);
    return texel;
}

// Applies every map, and any flat pattern, to a base colour and a normal.
Texels texelsAt(vec4 uvs, vec4 base, vec3 normal) {
    Texels t = Texels(base, mappedNormal(uvs, normal), material.emissive,
                      vec3(1.0, material.roughness, material.metallic), 1.0);
    if (hasMap(colorSlot)) t.color *= colorMapAt(lookup(uvs, colorSlot));
    if (pattern != noPattern && pattern < toyBallPattern) {
        vec4 drawn = flatPattern(uvs);
        t.color.rgb *= drawn.rgb;
        t.coverage = drawn.a;
    }
    if (hasMap(secondSlot))
        t.color.rgb = combined(t.color.rgb, fetch(secondMap, lookup(uvs, secondSlot)).rgb);
    if (hasMap(emissiveSlot)) t.emissive *= fetch(emissiveMap, lookup(uvs, emissiveSlot)).rgb;
    if (hasMap(metalRoughSlot))
        t.occlusionRoughMetal.gb *= fetch(metalRoughMap, lookup(uvs, metalRoughSlot)).gb;
    if (hasMap(occlusionSlot)) {
        t.occlusionRoughMetal.r =
            mix(1.0, fetch(occlusionMap, lookup(uvs, occlusionSlot)).r, material.occlusionStrength);
    }
    return t;
}

// What the material's numbers, maps and pattern give at this fragment.
Texels mappedTexels() {
    vec4 base = hasVertexColors ? material.color * fragmentColor : material.color;
    if (pattern >= toyBallPattern) base.rgb *= solidPattern();
    vec3 normal = unit(fragmentNormal);
    if (mapping != boxMapping) return texelsAt(mappedUVs(0), base, normal);

    // Triplanar mapping: the three projections, weighed by how squarely the surface faces each.
    const float sharpness = 8.0;
    vec3 weights = pow(abs(unit(localNormal)) + 1e-6, vec3(sharpness));
    weights /= weights.x + weights.y + weights.z;
    Texels sum = Texels(vec4(0), vec3(0), vec3(0), vec3(0), 0.0);
    for (int axis = 0; axis < 3; axis++) {
        Texels t = texelsAt(mappedUVs(axis), base, normal);
        float w = weights[axis];
        sum = Texels(sum.color + w * t.color, sum.normal + w * t.normal, sum.emissive + w * t.emissive,
                     sum.occlusionRoughMetal + w * t.occlusionRoughMetal, sum.coverage + w * t.coverage);
    }
    sum.normal = unit(sum.normal);
    return sum;
}

// What the material's own shader makes of those, brought back into range.
Texels shadedTexels(Texels t) {
    vec3 inMesh = mapping == boxMapping ? fragmentTangent.xyz : localNormal; // see draw/attributes.glsl
    tarn_exchange[0] = vec4(fragmentPosition, 0.0);
    tarn_exchange[1] = vec4(t.normal, 0.0);
    tarn_exchange[2] = vec4(inMesh, 0.0);
    tarn_exchange[3] = t.color;
    tarn_exchange[4] = vec4(t.emissive, 0.0);
    tarn_exchange[5] = vec4(fragmentUVs.xy, t.occlusionRoughMetal.bg);
    tarn_runGuest();
    t.normal = unit(fitHalf(tarn_exchange[1].xyz));
    t.color = max(fitHalf(tarn_exchange[3]), 0.0);
    t.color.a = min(t.color.a, 1.0);
    t.emissive = max(fitHalf(tarn_exchange[4].rgb), 0.0);
    t.occlusionRoughMetal.bg = clamp(fitHalf(tarn_exchange[5]).zw, 0.0, 1.0);
    t.coverage *= 1.0 - tarn_exchange[2].w;
    return t;
}

// The material at this fragment. Its normal is that of the front side.
Texels materialTexels() {
    Texels t = mappedTexels();
    if (hasSurfaceShader) t = shadedTexels(t);
    return t;
}

// Whether the alpha test or the pattern discards the fragment.
bool isHole(Texels t) {
    return t.coverage < 0.5 || (alphaMode == maskAlpha && t.color.a < material.alphaCutoff);
}

// Whether light passes. What blends casts a shadow where it is more than half opaque.
bool letsLightThrough(Texels t) {
    return isHole(t) || (alphaMode >= blendAlpha && t.color.a < 0.5);
}

#endif
