export const VERTEX = `#version 300 es
in vec2 aPosition;
uniform vec4 uClip;
uniform vec4 uCells;
out vec2 vCell;

void main() {
  vCell = mix(uCells.xy, uCells.zw, aPosition);
  gl_Position = vec4(mix(uClip.xy, uClip.zw, aPosition), 0.0, 1.0);
}`;

// Float textures cannot be filtered on every device, so the shader interpolates by itself.
export const FRAGMENT = `#version 300 es
precision highp float;
precision highp int;
in vec2 vCell;
uniform highp sampler2D uSamples;
uniform sampler2D uColours;
// Low, high and at rest.
uniform vec3 uLevels;
// The logarithm of the display gain at the tile's top, and its rise for each cell.
uniform vec2 uGain;
uniform float uBlocky;
out vec4 colour;

float cell(ivec2 at) {
  return texelFetch(uSamples, clamp(at.yx, ivec2(0), textureSize(uSamples, 0) - 1), 0).r;
}

// Some drivers optimise isnan away, so the bits are tested.
bool missing(float value) {
  return (floatBitsToUint(value) & 0x7f800000u) == 0x7f800000u;
}

void main() {
  vec2 at = vCell + 0.5;
  ivec2 corner = ivec2(floor(at));
  vec2 share = fract(at);
  vec4 four = vec4(cell(corner), cell(corner + ivec2(1, 0)), cell(corner + ivec2(0, 1)), cell(corner + ivec2(1, 1)));
  float value = mix(mix(four.x, four.y, share.x), mix(four.z, four.w, share.x), share.y);
  if (uBlocky > 0.5 || missing(four.x) || missing(four.y) || missing(four.z) || missing(four.w)) {
    value = cell(ivec2(floor(at + 0.5)));
    if (missing(value)) discard;
  }
  value = uLevels.z + (value - uLevels.z) * exp(uGain.x + uGain.y * vCell.y);
  float level = clamp((value - uLevels.x) / (uLevels.y - uLevels.x), 0.0, 1.0);
  colour = texelFetch(uColours, ivec2(int(level * 255.0 + 0.5), 0), 0);
}`;
