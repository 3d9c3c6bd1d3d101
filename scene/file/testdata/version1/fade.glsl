// Fades what it is given.
vec4 shade(vec2 uv) {
    return gain * texture(source, uv);
}
