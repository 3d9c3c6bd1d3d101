// Shows the gas: hue is the direction of its flow, and brightness its speed and density.
#include "texanim/fullscreen.glsl"

uniform sampler2D flow; // mass and momentum, as from moments in gas.glsl
uniform sampler2D obstacles;

void main() {
    const float rowSpacing = 0.866; // √3 / 2 columns
    const vec3 restColor = vec3(0.08, 0.2, 0.5), obstacleColor = vec3(0.6);
    vec4 mean = texelFetch(flow, here(), 0);
    vec2 velocity = mean.yz * vec2(1.0, rowSpacing) / max(mean.x, 0.01);
    float density = mean.x / 6.0; // of a full site
    float speed = length(velocity);
    vec2 heading = velocity / max(speed, 1e-4);
    // Red, green and blue each peak in one direction, about a third of a turn apart.
    vec3 hue = 0.5 + 0.5 * vec3(heading.x, dot(heading, vec2(-0.3, 0.75)), dot(heading, vec2(-0.85, -0.4)));
    vec3 color = restColor * density * density + hue * hue * (1.0 - exp(-speed * (0.5 + 8.0 * speed)));
    result = vec4(mix(color, obstacleColor, step(0.5, coverage(textureLod(obstacles, uv, 0.0)))), 1.0);
}
