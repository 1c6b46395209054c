// The one WebGL program, which paints faces, edges, silhouettes and cut faces.

export const PAINTS = { face: 0, marked: 1, edge: 2, silhouette: 3, cut: 4 };

export const VERTEX = `#version 300 es
uniform mat4 projection, model;
uniform mat3 view;
uniform highp int paint;
uniform vec2 pen; // a line's width, across and up the view
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal; // or, of an edge, its direction
out vec3 own, ownNormal, seenNormal;
centroid out vec3 world; // never from outside its triangle, or specks of the cut-away half would show

const float SIDES[6] = float[](0.5, -0.5, 0.5, 0.5, -0.5, -0.5); // of the corners of an edge's ribbon

void main() {
  own = position;
  ownNormal = normal;
  world = (model * vec4(position, 1)).xyz;
  seenNormal = view * mat3(model) * normal;
  gl_Position = projection * vec4(world, 1);
  vec2 way = normalize(seenNormal.xy + 1e-9);
  if (paint == ${PAINTS.edge}) gl_Position.xy += SIDES[gl_VertexID % 6] * pen * vec2(-way.y, way.x);
  if (paint == ${PAINTS.silhouette}) gl_Position.xy += 0.8 * pen * seenNormal.xy;
}`;

export const FRAGMENT = `#version 300 es
precision highp float;
uniform highp int paint;
uniform vec3 colour;
uniform vec4 removed; // the half of space that the cut takes away
uniform vec2 hatch;
in vec3 own, ownNormal, seenNormal;
centroid in vec3 world;
out vec4 pixel;

const vec3 INK = vec3(0.012, 0.02, 0.033), MARK = vec3(0.85, 0.16, 0.02);

// A stripe along either side of a shaft, so that one is always in sight. It lies between the pins, clear of the ears.
float stripe() {
  vec2 outwards = normalize(own.yz + 1e-9);
  float off = abs(outwards.x - outwards.y) * 0.7071;
  return step(0.8, dot(outwards, normalize(ownNormal).yz)) * clamp(0.5 + (0.07 - off) / (fwidth(off) + 1e-6), 0.0, 1.0);
}

// Satin metal under a sky, a main light and a weaker one opposite, all of which move with the camera.
vec3 lit(vec3 base) {
  vec3 n = normalize(seenNormal), key = normalize(vec3(-0.35, 0.65, 0.68));
  float light = 0.34 + 0.16 * n.y + 0.72 * max(dot(n, key), 0.0) + 0.22 * max(dot(n, vec3(0.75, -0.35, 0.56)), 0.0);
  float shine = pow(max(dot(n, normalize(key + vec3(0, 0, 1))), 0.0), 36.0);
  return base * light * mix(0.55, 1.0, smoothstep(0.0, 0.35, abs(n.z))) + 0.2 * shine;
}

void main() {
  vec3 shade = INK;
  if (paint == ${PAINTS.face}) shade = lit(colour);
  if (paint == ${PAINTS.marked}) shade = lit(mix(colour, MARK, stripe()));
  if (paint == ${PAINTS.cut}) {
    float line = smoothstep(0.2, 0.04, abs(fract(dot(gl_FragCoord.xy, hatch)) - 0.5));
    shade = mix(mix(colour, vec3(1.0, 0.8, 0.5), 0.6), colour * 0.4, 0.7 * line);
  }
  if (dot(removed, vec4(world, 1)) > 0.0) discard;
  pixel = vec4(pow(shade, vec3(1.0 / 2.2)), 1);
}`;
