// The bins that exposure is metered in: eight to a stop, with bin 0 for all that is black.
#ifndef SCATTER_STOPS_GLSL
#define SCATTER_STOPS_GLSL

const float binsPerStop = 8.0, darkestStop = -16.0; // a stop is the log2 of a luminance

#endif
