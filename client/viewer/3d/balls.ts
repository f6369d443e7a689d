// A ball is a square that faces the eye, shaded as glass. That takes two triangles, and its rim is round at any zoom.
import {
  Color,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  LinearSRGBColorSpace,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
} from "three";
import type { Ink } from "../../../server/src/drawing/pen";
import type { Solids } from "../../../server/src/drawing/solid/solids";

const vertexShader = `
attribute vec4 ball;
varying vec2 spot;
void main() {
  vec3 centre = (modelViewMatrix * vec4(ball.xyz, 1.0)).xyz;
  float away = length(centre);
  float radius = max(ball.w, 0.0006 * away);
  float silhouette = away > radius ? radius * away / sqrt(away * away - radius * radius) : 0.0;
  vec3 right = normalize(cross(centre, vec3(0.0, 1.0, 0.0)));
  vec3 up = cross(right, centre / away);
  spot = 1.1 * position.xy;
  gl_Position = projectionMatrix * vec4(centre + silhouette * (spot.x * right + spot.y * up), 1.0);
}`;

const fragmentShader = `
uniform vec3 tint;
uniform float fill, stroke, width, dash;
varying vec2 spot;
void main() {
  float reach = length(spot);
  float pixel = length(vec2(dFdx(reach), dFdy(reach)));
  float rim = clamp(0.5 * width + 0.5 - abs(reach - 1.0) / pixel, 0.0, 1.0);
  if (dash > 0.0) rim *= step(0.4, fract(atan(spot.y, spot.x) * dash));
  vec3 normal = vec3(spot, sqrt(max(0.0, 1.0 - reach * reach)));
  float shadow = 1.0 - max(0.0, dot(normal, vec3(-0.35, 0.45, 0.82)));
  float body = fill * (0.35 + 2.4 * shadow) * step(reach, 1.0);
  gl_FragColor = vec4(tint, max(body, rim * stroke));
}`;

export function ballMesh(solids: Solids, balls: readonly number[], ink: Ink): Mesh {
  const square = new PlaneGeometry(2, 2);
  const geometry = new InstancedBufferGeometry()
    .setIndex(square.index)
    .setAttribute("position", square.attributes.position);
  const numbers = balls.flatMap((index) => [...solids.centre({ side: "shapes", index }), solids.radius(index)]);
  geometry.setAttribute("ball", new InstancedBufferAttribute(new Float32Array(numbers), 4));
  geometry.instanceCount = balls.length;
  const uniforms = {
    // This shader writes its colour as it is, so it must not be converted on the way in.
    tint: { value: new Color().setStyle(ink.stroke ?? "#888888", LinearSRGBColorSpace) },
    fill: { value: ink.fillOpacity ?? 0 },
    stroke: { value: ink.strokeOpacity ?? 1 },
    width: { value: 0.75 * (ink.width ?? 1) * window.devicePixelRatio },
    dash: { value: ink.dash ? 30 / (ink.dash[0] + ink.dash[1]) : 0 },
  };
  return new Mesh(
    geometry,
    new ShaderMaterial({ vertexShader, fragmentShader, uniforms, transparent: true, depthTest: false }),
  );
}
