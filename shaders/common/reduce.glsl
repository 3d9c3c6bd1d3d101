// Sums over the invocations of a one-dimensional workgroup, through shared memory. The additions are in a
// fixed order, so the result is the same in every run. Declare the workgroup's size, a power of two, first,
// and call these from all its invocations.
#ifndef COMMON_REDUCE_GLSL
#define COMMON_REDUCE_GLSL

shared vec4 partialSums[gl_WorkGroupSize.x];

// The sum of all the invocations' values, by a tree that halves at each step.
vec4 workgroupSum(vec4 value) {
    uint self = gl_LocalInvocationIndex;
    partialSums[self] = value;
    barrier();
    for (uint stride = gl_WorkGroupSize.x / 2u; stride > 0u; stride /= 2u) {
        if (self < stride) partialSums[self] += partialSums[self + stride];
        barrier();
    }
    vec4 sum = partialSums[0];
    barrier(); // the next call overwrites it
    return sum;
}

// The sum of the values of this invocation and those before it, by Hillis and Steele's scan.
vec4 workgroupPrefixSum(vec4 value) {
    uint self = gl_LocalInvocationIndex;
    for (uint stride = 1u; stride < gl_WorkGroupSize.x; stride *= 2u) {
        partialSums[self] = value;
        barrier();
        if (self >= stride) value += partialSums[self - stride];
        barrier();
    }
    return value;
}

#endif
