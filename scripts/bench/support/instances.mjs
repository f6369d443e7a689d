// Seeded instances, written out line by line. Each shape is placed around a point, so nothing is unreachable.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SIDE = 1e6;

export const folder = mkdtempSync(join(tmpdir(), "geoset-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

let state = 1;
/** Lehmer's generator. */
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
/** Starts the sequence anew. */
export const seeded = () => ((state = 20140608), random);
const spread = (width) => width * (random() - 0.5);
const tuple = (numbers) => `(${numbers.map(Math.round).join(", ")})`;

function onSphere(dimension) {
  const [turn, z] = [2 * Math.PI * random(), dimension === 3 ? spread(2) : 0];
  const ring = Math.sqrt(1 - z * z);
  return [ring * Math.cos(turn), ring * Math.sin(turn), z].slice(0, dimension);
}

const uniform = (dimension) => () => Array.from({ length: dimension }, () => SIDE * random());

function clustered() {
  const towns = Array.from({ length: 30 }, () => ({ centre: uniform(2)(), width: SIDE * (0.02 + 0.1 * random()) }));
  return () => {
    const { centre, width } = towns[Math.floor(random() * towns.length)];
    return centre.map((value) => value + spread(width) + spread(width) + spread(width));
  };
}

function disk(point, share) {
  const radius = Math.ceil(SIDE * Math.sqrt(share / Math.PI));
  return `disk ${tuple(point.map((value) => value + spread(1.3 * radius)))} radius ${radius}`;
}

const aligned = (keyword, sidesFor) => (point, share) => {
  const sides = sidesFor(share).map((side) => side * SIDE);
  const low = point.map((value, axis) => value - sides[axis] * random());
  return `${keyword} ${tuple(low.map(Math.floor))} ${tuple(low.map((value, axis) => Math.ceil(value + sides[axis])))}`;
};
const stretched = (ratio) => (share) => {
  const stretch = ratio ** spread(1);
  return [Math.sqrt(share) * stretch, Math.sqrt(share) / stretch];
};

function triangle(point, share) {
  const [reach, turn] = [SIDE * Math.sqrt(share / 1.3), 2 * Math.PI * random()];
  const [x, y] = point.map((value) => value + spread(0.6 * reach));
  const angles = [0, 1, 2].map((corner) => turn + (2 * Math.PI * corner) / 3);
  return `triangle ${angles.map((angle) => tuple([x + reach * Math.cos(angle), y + reach * Math.sin(angle)])).join(" ")}`;
}

/** Cuts a cap off the sphere or circle that the points lie on. */
const cap = (angleFor) => (point, share) => {
  const [angle, radius] = [angleFor(share), Math.hypot(...point)];
  const tilted = point.map((value) => value + spread(angle * radius));
  const normal = tilted.map((value) => value / Math.hypot(...tilted));
  return `halfspace (${normal.join(", ")}) >= ${radius * Math.cos(angle)}`;
};

/** A disk, as the halfspace that cuts it from the paraboloid z = x² + y². */
function liftedDisk(point, share) {
  const radius = Math.ceil(SIDE * Math.sqrt(share / Math.PI));
  const [x, y] = point.slice(0, 2).map((value) => Math.round(value + spread(1.3 * radius)));
  return `halfspace (${-2 * x}, ${-2 * y}, 1) <= ${radius * radius - x * x - y * y}`;
}

function onParaboloid() {
  const [x, y] = uniform(2)().map(Math.round);
  return [x, y, x * x + y * y];
}

function repeated(copies) {
  let [made, last] = [0, []];
  return () => (made++ % copies === 0 ? (last = uniform(2)()) : last);
}

/** For each kind: what makes a source of points, and a shape around a point with about a given share of them. */
const KINDS = {
  disk: [() => uniform(2), disk],
  rect: [() => uniform(2), aligned("rect", stretched(8))],
  box: [() => uniform(3), aligned("box", (share) => [0, 0, 0].map(() => Math.cbrt(share) * (1 + spread(0.5))))],
  triangle: [() => uniform(2), triangle],
  halfspace: [() => () => onSphere(3).map((value) => value * 1e9), cap((share) => 2 * Math.sqrt(share))],
  clusters: [clustered, disk],
  circle: [() => () => onSphere(2).map((value) => value * 1e12), cap((share) => Math.PI * share)],
  thin: [() => uniform(2), aligned("rect", stretched(10_000))],
  paraboloid: [() => onParaboloid, liftedDisk],
  units: [
    () => () => [SIDE * SIDE * random(), SIDE * random()],
    aligned("rect", (share) => [SIDE * Math.sqrt(share), Math.sqrt(share)]),
  ],
  duplicates: [() => repeated(10), disk],
};

/**
 * Writes `count` points and as many shapes, and returns the path. `load` is about how many points a shape holds, or
 * below 1 their share. `attributes` is added to every line, and may draw on the random number that it is given.
 */
export function writeInstance(kind, count, load, attributes = () => "") {
  const path = join(folder, `${count}.geoset`);
  const [pointSource, shapeAround] = KINDS[kind];
  seeded();
  const nextPoint = pointSource();
  const points = Array.from({ length: count }, () => nextPoint().map(Math.round));
  const share = load < 1 ? load : load / count;
  const makers = [(point) => `point ${tuple(point)}`, (point) => shapeAround(point, share * (0.5 + random()))];
  writeFileSync(path, "");
  for (const make of makers) {
    for (let from = 0; from < count; from += 10_000) {
      const lines = points.slice(from, from + 10_000).map((point) => `${make(point)}${attributes(random())}\n`);
      appendFileSync(path, lines.join(""));
    }
  }
  return path;
}
