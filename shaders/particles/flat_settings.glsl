// The settings that every particle needs, as a vertex shader hands them on. A software device reads a
// fragment shader's uniforms once for each fragment, and a flat input once for many. Define VARYING first.

layout(location = 0) VARYING FlatSettings {
    flat vec3 originShift, acceleration;
    flat float seconds, drag, life;
} flatSettings;
