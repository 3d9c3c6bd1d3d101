// Turns a wake field into the map that drawing samples, at the frame's time between two ticks.

layout(local_size_x = 16, local_size_y = 8) in;
layout(rgba32f) readonly uniform image2D field; // see ocean/wake.glsl
layout(rgba16f) writeonly uniform image2D map;  // see ocean/maps.glsl
layout(push_constant) uniform Moment {
    float blend;     // 1 is the last tick
    float texelSize; // metres
};

float heightAt(ivec2 texel) {
    vec4 state = imageLoad(field, texel & (imageSize(field) - 1));
    return mix(state.w, state.x, blend);
}

void main() {
    const float limit = 6e4; // within a half float
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec2 behind = vec2(heightAt(texel - ivec2(1, 0)), heightAt(texel - ivec2(0, 1)));
    vec2 ahead = vec2(heightAt(texel + ivec2(1, 0)), heightAt(texel + ivec2(0, 1)));
    vec4 here = imageLoad(field, texel);
    vec4 result = vec4(mix(here.w, here.x, blend), (ahead - behind) / (2.0 * texelSize), here.z);
    imageStore(map, texel, clamp(result, -limit, limit));
}
