// Shades a mesh with its material. What blends comes out premultiplied.

#include "draw/lighting.glsl"
#include "draw/surface.glsl"

layout(location = 0) out vec4 fragment;

vec3 lit(Surface s) {
    Radiance direct = directLight(s), ambient = ambientLight(s);
    vec3 diffuse = direct.diffuse + ambient.diffuse, toEye = towardsEye(s.position);
    if (refracts) {
        vec3 through = environmentAlong(refract(-toEye, s.normal, 1.0 / material.ior), s.roughness);
        float entering = 1.0 - fresnel(vec3(s.reflectance), saturate(dot(s.normal, toEye))).r;
        diffuse = mix(diffuse, s.color * through * entering * (1.0 - s.metallic), material.refraction);
    }
    vec3 color = diffuse + direct.specular + ambient.specular;
    if (shading == toonShading) { // ink where a curved surface turns away
        float facing = dot(s.normal, toEye);
        color *= saturate(
            (facing * facing - 3.0 * fwidth(facing * facing)) / max(fwidth(facing * facing), 1e-6) + 0.5);
    }
    return color;
}

vec4 blended(vec3 color, float alpha) {
    float clear = clearness(distanceFromEye(fragmentPosition));
    vec3 haze = lamps.fogColor * (1.0 - clear);
    if (alphaMode == blendAlpha) return vec4(color * clear + haze, 1.0) * alpha;
    if (alphaMode == premultipliedAlpha) return vec4(color * clear + haze * alpha, alpha);
    if (alphaMode == additiveAlpha) return vec4(color * clear * alpha, 0.0);
    if (alphaMode == multiplyAlpha) return vec4(mix(vec3(1), color, clear * alpha), 1.0);
    return vec4(color * clear + haze, 1.0);
}

void main() {
    Texels t = materialTexels();
    Surface s = surfaceOf(t);
    s.color = decalled(s);
    vec3 color = (isUnlit ? s.color : lit(s)) + t.emissive;
    fragment = blended(min(color, largestHalf), t.color.a);
    if (shown != showLit) fragment.rgb = inspected(color, s) * (alphaMode >= blendAlpha ? t.color.a : 1.0);

    if (cutsOut && isHole(t)) discard;
    if (alphaMode >= blendAlpha && dot(view.keep, vec4(fragmentPosition, 1.0)) < 0.0) discard;
}
