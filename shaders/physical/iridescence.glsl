// Interference in a thin film (Belcour and Barla 2017), with the simplifications of
// KHR_materials_iridescence: no polarisation, and Schlick's Fresnel term at both faces.
#ifndef PHYSICAL_IRIDESCENCE_GLSL
#define PHYSICAL_IRIDESCENCE_GLSL

#include "draw/brdf.glsl"

// The colour of fringes cos(2π pathDifference / λ + shift), for a path difference in micrometres. The paper
// fits the CIE's colour matching functions with Gaussians in 1 / λ, whose Fourier transforms are closed. The
// four are X's main lobe, Y, Z, and X's blue lobe; their shifts are those of red, green, blue and red.
vec3 fringeColor(float pathDifference, vec3 shift) {
    const vec4 areas = vec4(0.84659, 1.00022, 1.00112, 0.15387);
    const vec4 means = vec4(1.6810, 1.7953, 2.2084, 2.2399); // per micrometre
    const vec4 spreads = vec4(4.3278e-3, 9.3046e-3, 6.6121e-3, 4.5282e-3);
    const mat3 rec709FromXYZ = mat3(vec3(3.2404542, -0.9692660, 0.0556434),  //
                                    vec3(-1.5371385, 1.8760108, -0.2040259), //
                                    vec3(-0.4985314, 0.0415560, 1.0572252));
    float phase = 2.0 * pi * pathDifference;
    vec4 lobes = areas * exp(-spreads * square(phase)) * cos(means * phase + shift.rgbr);
    return rec709FromXYZ * vec3(lobes.x + lobes.w, lobes.yz);
}

// What a film in air reflects, over a base that would reflect f0 at normal incidence without it.
vec3 F_ThinFilm(vec3 f0, float filmIOR, float nanometres, float cosine) {
    float cosineInFilm = sqrt(saturate(1.0 - (1.0 - square(cosine)) / square(filmIOR)));
    vec3 amplitude = sqrt(clamp(f0, 0.0, 0.9999));
    vec3 baseIOR = (1.0 + amplitude) / (1.0 - amplitude);
    vec3 contrast = (baseIOR - filmIOR) / (baseIOR + filmIOR);

    float top = F_Schlick(vec3(square((filmIOR - 1.0) / (filmIOR + 1.0))), cosine).r;
    vec3 bottom = F_Schlick(contrast * contrast, cosineInFilm);
    vec3 roundTrip = clamp(top * bottom, 1e-5, 0.9999);
    vec3 fromWithin = square(1.0 - top) * bottom / (1.0 - roundTrip);

    // Airy's sum is a mean, and a series of fringes that each round trip weakens. Two of those are enough.
    // A wave is turned over at the top, and at the bottom too if the base is the thinner medium.
    float pathDifference = 2e-3 * filmIOR * nanometres * cosineInFilm;
    vec3 shift = pi * (1.0 + vec3(lessThan(contrast, vec3(0))));
    vec3 fringes = sqrt(roundTrip) * fringeColor(pathDifference, shift) +
                   roundTrip * fringeColor(2.0 * pathDifference, 2.0 * shift);
    // A saturated colour lies outside Rec. 709, and must not reflect more than arrives.
    return clamp(top + fromWithin + 2.0 * (fromWithin - (1.0 - top)) * fringes, 0.0, 1.0);
}

#endif
