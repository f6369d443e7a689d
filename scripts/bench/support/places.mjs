// Seeded instances with the order of real ones, each as a CSV file and a .geoset file that reads it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder, seeded } from "./instances.mjs";

function write(header, rows, clauses, radius) {
  const path = join(folder, "places.geoset");
  writeFileSync(join(folder, "places.csv"), `${header}\n${rows.join("\n")}\n`);
  writeFileSync(path, `solve set-cover\npoints p from "places.csv"${clauses}\ndisks around p radius ${radius}\n`);
  return path;
}

/** A square grid of step 1 in no order, each point moved by up to `jitter` along each axis. */
export function writeField(side, radius, jitter) {
  const random = seeded();
  const moved = (value) => Number((value + jitter * (2 * random() - 1)).toFixed(4));
  const rows = Array.from({ length: side * side }, (_, i) => [random(), moved(i % side), moved(Math.floor(i / side))]);
  const shuffled = rows.sort(([a], [b]) => a - b).map((row) => row.slice(1));
  return write("x,y", shuffled, "", radius);
}

/** Uniform points, about `load` to a disk. */
export function writeScatter(count, load) {
  const random = seeded();
  const rows = Array.from({ length: count }, () => [0, 0].map(() => Math.round(1e6 * random())));
  return write("x,y", rows, "", Math.round(1e6 * Math.sqrt(load / count / Math.PI)));
}

/** The street corners of a city with a river and some parks, in metres. Most people live near a few centres. */
export function writeCity(side, radius) {
  const random = seeded();
  const BLOCK = 110;
  const width = side * BLOCK;
  const spots = (count, size) =>
    Array.from({ length: count }, () => [width * random(), width * random(), width * size * (0.5 + random())]);
  const [centres, parks] = [spots(7, 0.12), spots(9, 0.04)];
  const within = (x, y, [a, b, size]) => Math.hypot(x - a, y - b) / size;
  const rows = [];
  for (let i = 0; i < side * side; i++) {
    const [x, y] = [i % side, Math.floor(i / side)].map((at) => Math.round(BLOCK * (at + 0.5 * (random() - 0.5))));
    const isInRiver = Math.abs(y - width * (0.4 + 0.15 * Math.sin((5 * x) / width))) < 2 * BLOCK;
    if (isInRiver || parks.some((park) => within(x, y, park) < 1)) continue;
    const density = centres.reduce((sum, centre) => sum + Math.exp(-(within(x, y, centre) ** 2)), 0.15);
    rows.push([x, y, Math.ceil(-400 * density * Math.log(random()))]);
  }
  return { path: write("x,y,people", rows, " weight column people", radius), count: rows.length };
}
