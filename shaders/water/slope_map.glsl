// Turns a grid into the slope map that drawing samples, at the frame's time. Declare `vec4 stateAt(ivec2
// texel)` first.

layout(local_size_x = 16, local_size_y = 8) in;
layout(push_constant) uniform Moment {
    float secondsAgo; // from the last tick back to the frame
};

float heightAt(ivec2 texel) {
    vec2 state = stateAt(texel).xy;
    return state.x - secondsAgo * riseOf(state);
}

// The height in metres, its slopes along x and z, and its curvature (the Laplacian, per metre), by central
// differences.
vec4 slopeMapTexel(ivec2 texel) {
    const float limit = 6e4; // within a half float
    float here = heightAt(texel);
    vec2 behind = vec2(heightAt(texel - ivec2(1, 0)), heightAt(texel - ivec2(0, 1)));
    vec2 ahead = vec2(heightAt(texel + ivec2(1, 0)), heightAt(texel + ivec2(0, 1)));
    float curvature = dot(ahead + behind - 2.0 * here, vec2(1)) / (field.texel * field.texel);
    return clamp(vec4(here, (ahead - behind) / (2.0 * field.texel), curvature), -limit, limit);
}
