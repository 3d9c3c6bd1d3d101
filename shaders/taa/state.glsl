// What temporal antialiasing keeps of a pixel, besides its colour. Zeros stand for no history.
#ifndef TAA_STATE_GLSL
#define TAA_STATE_GLSL

struct State {
    float depth;     // the nearest of its 3×3 pixels
    float ownSpeed;  // of that one, in pixels a frame
    float samples;   // the weight of its colour, below 128
    uint holdFrames; // below 16: how much longer its colour is kept for something thin that samples miss
    bool isEdge;     // the 3×3 pixels lie on more than one surface
    bool isBlended;  // the speed is that of something that blends
};

const float stepsInSample = 16.0;

// y has, from its lowest bit: 15 bits of speed, as a half float with no sign; the edge; 11 bits of samples; 4
// of the hold; and the blend.
uvec2 packState(State s) {
    uint speed = packHalf2x16(vec2(min(s.ownSpeed, 6e4), 0.0)) & 0x7fffu;
    uint samples = uint(s.samples * stepsInSample + 0.5);
    return uvec2(floatBitsToUint(s.depth),
                 speed | uint(s.isEdge) << 15 | samples << 16 | s.holdFrames << 27 | uint(s.isBlended) << 31);
}

State unpackState(uvec2 bits) {
    return State(uintBitsToFloat(bits.x), unpackHalf2x16(bits.y & 0x7fffu).x,
                 float(bits.y >> 16 & 0x7ffu) / stepsInSample, bits.y >> 27 & 15u, (bits.y >> 15 & 1u) != 0u,
                 bits.y >> 31 != 0u);
}

#endif
