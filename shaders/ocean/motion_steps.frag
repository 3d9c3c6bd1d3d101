// Finds the motion of an ocean.

#include "ocean/waves.glsl"

// That of a patch of whichever water lies there, with all the wake fields.
float patchValueAt(vec2 rest) {
    int sheet = hasSheets ? siteAmong(ocean.sheetMask, placeOf(rest)).sheet : -1;
    return float(ocean.fieldMask | uint(sheet + 1) << maxFields + 1);
}

#include "water/motion_steps.glsl"
