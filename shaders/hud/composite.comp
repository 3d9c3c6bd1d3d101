// Lays the HUD, which is premultiplied, over a frame with straight alpha.

layout(local_size_x = 16, local_size_y = 8) in;

layout(rgba8) uniform image2D frame;
uniform sampler2D layer;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID);
    if (any(greaterThanEqual(pixel, imageSize(frame)))) return;
    vec4 over = texelFetch(layer, pixel, 0), under = imageLoad(frame, pixel);
    vec4 sum = over + vec4(under.rgb, 1.0) * under.a * (1.0 - over.a);
    imageStore(frame, pixel, vec4(sum.rgb / max(sum.a, 1e-6), sum.a));
}
