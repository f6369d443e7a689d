// The three far walls of the room around a 3D scene, ruled and numbered. They give the eye its depth.
import { AXES, type Vector, vectorOf } from "../../numeric/vector";
import { type Palette, smallPrint } from "../palette";
import type { Path, Pen } from "../pen";
import { ticksBetween } from "../ticks";
import type { Perspective } from "./perspective";

export function paintWalls(pen: Pen, view: Perspective, palette: Palette): void {
  const { room, origin, unit } = view.solids;
  const isHighFar = (axis: number): boolean => 2 * view.eye[axis] < room[0][axis] + room[1][axis];
  /** The far corner, moved to the near side on these axes. */
  const at = (...axes: number[]): Vector =>
    vectorOf((axis) => room[Number(isHighFar(axis) !== axes.includes(axis))][axis]);
  const path = (corners: Vector[], open: boolean): Path[] => {
    const ring = view.ring(corners);
    return ring ? [{ rings: [ring], open }] : [];
  };
  for (const axis of AXES) {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    const wall = path([at(), at(next), at(next, last), at(last)], false);
    const fillOpacity = axis === 2 ? 0.04 : 0.015;
    pen.draw(wall, { fill: palette.foreground, fillOpacity, stroke: palette.muted, strokeOpacity: 0.35 });
    // Heights are numbered on the left. The other two axes are numbered along the floor's near edges.
    const leftmost = (view.project(at(0))?.[0] ?? 0) < (view.project(at(1))?.[0] ?? 0) ? 0 : 1;
    const outward = axis === 2 ? leftmost : 1 - axis;
    const edge = view.ring([at(outward), at(outward, axis)]) ?? [0, 0, 0, 0];
    const length = Math.hypot(edge[2] - edge[0], edge[3] - edge[1]);
    const [low, high] = room.map((end) => end[axis] * unit + origin[axis]);
    const ticks = ticksBetween(low, high, Math.min(8, length / 60));
    const along = (starts: Vector[], value: number): Vector[] =>
      starts.map((start) => vectorOf((each) => (each === axis ? (value - origin[axis]) / unit : start[each])));
    const rules = ticks.flatMap(({ value }) => path(along([at(next), at(), at(last)], value), true));
    pen.draw(rules, { stroke: palette.foreground, strokeOpacity: palette.highContrast ? 0.25 : 0.08 });
    const write = (text: string, value: number, offset: number, bold: boolean): void => {
      const rule = view.ring(along([at(), at(outward)], value));
      if (!rule || length < 40) return;
      const [innerX, innerY, x, y] = rule;
      const share = offset / Math.hypot(x - innerX, y - innerY);
      const lettering = { ...smallPrint(palette, "middle"), bold };
      pen.write(text, x + share * (x - innerX), y + share * (y - innerY), lettering);
    };
    const widest = Math.max(1, ...ticks.map(({ label }) => label.length));
    for (const { label, value } of ticks) write(label, value, 10 + 3 * widest, false);
    write("xyz"[axis], (low + high) / 2, 26 + 6 * widest, true);
  }
}
