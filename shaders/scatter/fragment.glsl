// A fragment that can be moved, on the screen or in the world.
//
// Users' shaders see this file, so its global names cannot change. See reserve.glsl.
#ifndef SCATTER_FRAGMENT_GLSL
#define SCATTER_FRAGMENT_GLSL

#include "draw/view.glsl"
#include "scatter/land.glsl"
#include "scatter/surface.glsl"

struct Fragment {
    vec2 pixel;    // from the target's top left corner
    float depth;   // metres along the camera's axis
    vec3 position; // metres along the world's axes, from the object's origin
    vec3 normal;   // for shading, on the side that the camera saw
    vec3 facet;    // the geometric normal, for shadows
    bool front;    // the camera saw its front
    vec2 uv;
    vec4 color, color2, color3, color4; // one for each target
    vec3 emissive;
    float roughness, metallic;
    bool unlit;
    float size; // in pixels
    bool rounded;
};

// The fragment as it was rasterised, and what else its material says.
Fragment born;
Surface bornSurface;

// Texels that go to a texture never meet the camera: their depth is only a rank.
bool meetsCamera = true;

// Where a position, from the object's origin, appears on the target.
vec2 pixelOf(vec3 position) {
    vec4 clip = view.clipFromWorld * vec4(position + job.origin, 1.0);
    return (0.5 + 0.5 * clip.xy / clip.w) * job.size;
}

// Its metres along the camera's axis.
float depthOf(vec3 position) {
    return dot(view.eye - job.origin - position, view.back);
}

// The unit vector from it to the eye.
vec3 eyeward(vec3 position) {
    return towardsEye(position + job.origin);
}

// The target's pixels that a metre covers at its depth.
float pixelsPerMetreAt(vec3 position) {
    return view.pixelsPerMetre * job.size.y / view.size.y / mix(depthOf(position), 1.0, view.orthographic);
}

// An unlit fragment that faces the camera.
Fragment plainFragment(vec2 pixel, float depth, vec3 position, vec4 color) {
    const float roughness = 0.8;
    bornSurface = plainSurface(vec3(0), view.back, vec3(0), roughness);
    return Fragment(pixel, depth, position, view.back, view.back, true, vec2(0), color, vec4(0), vec4(0),
                    vec4(0), vec3(0), roughness, 0.0, true, job.pointSize, false);
}

// A move in the world and a move on the screen add up. This is the pixel and the depth after both.
vec3 landingOf(Fragment f) {
    vec3 chosen = vec3(f.pixel, f.depth);
    if (f.position == born.position || !meetsCamera) return chosen;
    return vec3(pixelOf(f.position), depthOf(f.position)) + (chosen - vec3(born.pixel, born.depth));
}

// The size at which fragments meet, if neighbours land these many pixels apart.
float sizeToMeet(vec2 across, vec2 down) {
    const float overlap = 1.1; // for what bends between them
    vec2 sides = abs(across) + abs(down);
    return overlap * max(sides.x, sides.y) / job.oversample;
}

// The size at which a fragment meets its neighbours after a move that is smooth.
float footprint(Fragment f) {
    vec2 pixel = landingOf(f).xy;
    return sizeToMeet(dFdxFine(pixel), dFdyFine(pixel));
}

// Shows the side of a turned fragment that the camera now sees.
void faceTheEye(inout Fragment f) {
    if (dot(f.facet, eyeward(f.position)) >= 0.0) return;
    f.normal = -f.normal;
    f.facet = -f.facet;
}

// What a fragment carries: a surface, if it will be lit where it lands, or else its colours.
Payload payloadOf(Fragment f) {
    if (joinsScene && order == nearestOrder) {
        Surface s = bornSurface;
        s.normal = f.normal;
        s.geometricNormal = f.facet;
        s.color = f.color.rgb;
        s.roughness = f.roughness;
        s.metallic = f.metallic;
        return packSurface(s, f.emissive, f.unlit);
    }
    if (joinsScene) f.color.rgb += f.emissive;
    return Payload(uvec4(packColor(f.color), targets > 1u ? packColor(f.color2) : uvec2(0)),
                   uvec4(packColor(f.color3), packColor(f.color4)));
}

// Lands a fragment, unless it is now outside the target or the camera's range of depths.
void emit(Fragment f) {
    vec3 landing = landingOf(f);
    vec4 clip = view.clipFromWorld * vec4(view.eye - landing.z * view.back, 1.0);
    float nearness = clip.z / clip.w; // reversed depth, whose bits fit in 30
    if (meetsCamera ? !isWithin(nearness, 1.0) : !isWithin(abs(landing.z), 3e38)) return;
    // Between textures the least depth wins. Positive floats are in the order of their bits, so invert those,
    // and keep 30.
    uint rank = ~floatBitsToUint(max(landing.z, 0.0)) >> 1 & 0x3fffffffu;
    land(landing.xy, f.size, f.rounded, meetsCamera ? floatBitsToUint(nearness) : rank, payloadOf(f));
}

// Lands a round, plain fragment at a point of clip space.
void emitDot(vec4 clip, vec3 color, bool lit) {
    Fragment f = plainFragment((0.5 + 0.5 * clip.xy / clip.w) * job.size, 0.0, vec3(0), vec4(color, 1.0));
    f.unlit = !lit;
    float nearness = clip.z / clip.w;
    if (isWithin(nearness, 1.0)) land(f.pixel, f.size, true, floatBitsToUint(nearness), payloadOf(f));
}

#endif
