import loadHighs from "highs";
import { Incidence } from "../../server/src/geometry/incidence";
import { RangeSpace } from "../../server/src/geometry/range-space";
import { buildScene } from "../../server/src/geometry/scene";
import { ShapeKind } from "../../server/src/instance/instance";
import { Random } from "../../server/src/numeric/random";
import { goalOf, pose } from "../../server/src/solvers/goals/of-request";
import { Run } from "../../server/src/solvers/run";
import { perform } from "../../server/src/solvers/search/perform";
import { Solver } from "../../server/src/solvers/solve";
import { verify } from "../../server/src/solvers/verify";
import { instanceOf } from "./exact-geometry";

let highs;

/** Runs everything on the calling thread. */
export function inlineEnvironment(overrides = {}) {
  return {
    now: () => performance.now(),
    shouldStop: () => false,
    threads: 1,
    delegate: async (_, tasks) =>
      perform(
        structuredClone(tasks),
        performance.now(),
        () => performance.now(),
        () => false,
      ),
    loadHighs: () => (highs ??= loadHighs()),
    ...overrides,
  };
}

export function solve(instance, request, options = {}, environment = inlineEnvironment()) {
  return new Solver(instance, environment).solve({ algorithm: "auto", seed: 1, ...request }, options);
}

/** `count` points and as many shapes, each around one of the points and holding about `load` of them. */
export function randomInstance(kind, count, load, seed = 1) {
  const random = new Random(seed);
  const share = () => (load / count) * (0.5 + random.next());
  if (kind === ShapeKind.Halfspace) {
    const points = Array.from({ length: count }, () => {
      const [z, turn] = [2 * random.next() - 1, 2 * Math.PI * random.next()];
      return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
    });
    const shapes = points.map((point) => ({ kind, numbers: [...point.map((value) => -value), 2 * share() - 1] }));
    return instanceOf(points, shapes, 3);
  }
  const points = Array.from({ length: count }, () => [random.next(), random.next()]);
  const shapes = points.map(([x, y]) => {
    const size = Math.sqrt(share() / (kind === ShapeKind.Ball ? Math.PI : 4));
    const [a, b] = [x, y].map((value) => value + size * (random.next() - 0.5));
    if (kind === ShapeKind.Triangle) {
      const turn = 2 * Math.PI * random.next();
      const corner = (angle) => [a + 1.75 * size * Math.cos(angle), b + 1.75 * size * Math.sin(angle)];
      return { kind, numbers: [0, 1, 2].flatMap((i) => corner(turn + (2 * Math.PI * i) / 3)) };
    }
    return { kind, numbers: kind === ShapeKind.Ball ? [a, b, size] : [a - size, b - size, a + size, b + size] };
  });
  return instanceOf(points, shapes);
}

/** The range space of hitting set. */
export function spaceOf(instance) {
  const { indexes, netGrowth } = buildScene(instance);
  return new RangeSpace(indexes.points, indexes.shapes, netGrowth.points, netGrowth.shapes);
}

/** For each range, its elements, by asking about every pair. */
export function scan(space) {
  const all = (index) => Array.from({ length: index.side.count }, (_, id) => id);
  return all(space.ranges).map((range) => all(space.elements).filter((id) => space.elements.side.meets(range, id)));
}

/** The instance with each named attribute drawn from its list, on both sides. */
export function withDrawn(instance, choices, seed = 1) {
  const random = new Random(seed, 1);
  const drawn = (items) => ({
    ...items,
    ...Object.fromEntries(
      Object.entries(choices).map(([name, values]) => [
        name,
        Float64Array.from({ length: items.count }, () => values[random.below(values.length)]),
      ]),
    ),
  });
  return { ...instance, points: drawn(instance.points), shapes: drawn(instance.shapes) };
}

/** For each shape, its points, by asking about every pair. */
export function membersOf(instance) {
  const incidence = new Incidence(instance);
  const points = Array.from({ length: instance.points.count }, (_, id) => id);
  return Array.from({ length: instance.shapes.count }, (_, shape) =>
    points.filter((id) => incidence.contains(shape, id)),
  );
}

/** A run for calling one part of a solver, and a function that checks and returns what it holds. */
export function startRun(instance, request, settings = {}, environment = inlineEnvironment()) {
  const scene = buildScene(instance);
  const posed = pose(instance, scene, request);
  const run = new Run(goalOf(request), posed.model, environment, {
    seed: 1,
    deadline: Infinity,
    effort: 1,
    ...settings,
  });
  return { run, result: () => verify(scene, posed, request, run) };
}

/** Each way of posing a problem that the solvers treat differently. */
export const VARIANTS = [
  ["plain cover", { problem: "set-cover" }, {}],
  ["plain hitting set", { problem: "hitting-set" }, {}],
  ["cover with costs", { problem: "set-cover" }, { cost: [1, 1.5, 2.25, 3] }],
  ["cover with demands", { problem: "hitting-set" }, { demand: [1, 2, 2, 3] }],
  ["cover with costs and demands", { problem: "set-cover" }, { cost: [0.7, 1, 2], demand: [0, 1, 2] }],
  ["packing", { problem: "independent-set" }, {}],
  ["packing with weights", { problem: "independent-set" }, { weight: [1, 1.5, 4] }],
  ["budget", { problem: "set-cover", budget: 6 }, {}],
  ["budget with costs and weights", { problem: "hitting-set", budget: 7.3 }, { cost: [0.7, 1, 2], weight: [1, 2, 5] }],
  ["budget with demands", { problem: "set-cover", budget: 5 }, { demand: [1, 1, 2] }],
];
