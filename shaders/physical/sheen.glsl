// The lobe of fibres that stand up from a surface (Estevez and Kulla 2017), as KHR_materials_sheen has it.
#ifndef PHYSICAL_SHEEN_GLSL
#define PHYSICAL_SHEEN_GLSL

#include "common/math.glsl"

// Below these the published fit of the shadowing reflects more light than arrives.
const float leastSheenRoughness = 0.2, leastSheenCosine = 0.05;

// The distribution of normals, a power of their sine. Alpha is the square of the roughness.
float D_Charlie(float alpha, float normalDotHalf) {
    float sine2 = 1.0 - square(normalDotHalf);
    return (2.0 + 1.0 / alpha) * pow(max(sine2, 1e-8), 0.5 / alpha) / (2.0 * pi);
}

// The paper's fit of the logarithm of Smith's Λ, for cosines up to a half.
float charlieLogLambda(float alpha, float cosine) {
    float smoothness = square(1.0 - alpha);
    vec3 curve = mix(vec3(21.5473, 3.82987, 0.19823), vec3(25.3245, 3.32435, 0.16801), smoothness);
    vec2 line = mix(vec2(-1.97760, -4.32054), vec2(-1.27393, -4.85967), smoothness);
    return curve.x / (1.0 + curve.y * pow(max(cosine, 1e-8), curve.z)) + line.x * cosine + line.y;
}

// Beyond a half, the fit is turned about that point.
float charlieLambda(float alpha, float cosine) {
    float fitted = charlieLogLambda(alpha, min(cosine, 1.0 - cosine));
    return exp(cosine < 0.5 ? fitted : 2.0 * charlieLogLambda(alpha, 0.5) - fitted);
}

// Masking and shadowing, over 4 (N·L) (N·V).
float V_Charlie(float alpha, float normalDotLight, float normalDotEye) {
    normalDotEye = max(normalDotEye, leastSheenCosine);
    float hidden = charlieLambda(alpha, normalDotLight) + charlieLambda(alpha, normalDotEye);
    return 1.0 / max((1.0 + hidden) * 4.0 * normalDotLight * normalDotEye, 1e-6);
}

// The share of even light that white sheen reflects towards a direction. Its root is a bicubic in the
// roughness and the cosine's root, fitted by least squares to the lobe's integral, and within 0.013 of that.
float sheenAlbedo(float roughness, float cosine) {
    const mat4 fit = mat4(vec4(1.8318, -2.8608, -1.2861, 2.2229), vec4(-4.0766, 9.7449, 3.5177, -8.9467),
                          vec4(6.2948, -14.5200, -1.7597, 10.8774), vec4(-3.0021, 7.0099, -0.4548, -4.1895));
    float x = sqrt(max(cosine, leastSheenCosine)), r = roughness;
    return square(saturate(dot(vec4(1.0, x, x * x, x * x * x), fit * vec4(1.0, r, r * r, r * r * r))));
}

#endif
