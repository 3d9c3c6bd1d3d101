// One step of the damped wave equation on a grid, after Greg James (Game Programming Gems 2), in a single
// pass. It is semi-implicit Euler: the five-point Laplacian changes the velocity, and the new velocity the
// height.
#ifndef WATER_SOLVER_GLSL
#define WATER_SOLVER_GLSL

struct Solver {
    float c1;   // force to velocity
    float c2;   // velocity to height
    float k;    // the pull of the neighbours
    float k2;   // the pull back to the level
    float d1;   // the share of the height that a step keeps
    float blur; // the share of the height that is taken from the neighbours
};

// Advances a texel's height (x) and velocity (y), given the sum of its four neighbours' heights.
vec2 stepWater(Solver solver, vec2 state, float neighbours) {
    float force = solver.k * (neighbours - 4.0 * state.x) - solver.k2 * state.x;
    float velocity = state.y + solver.c1 * force;
    float height = solver.d1 * state.x + solver.c2 * velocity;
    return vec2(mix(height, 0.25 * neighbours, solver.blur), velocity);
}

#endif
