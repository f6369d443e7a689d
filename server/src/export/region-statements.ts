import { type Geometry, type Instance, type Region, ShapeKind, type Zone } from "../instance/instance";
import { writeName } from "../language/characters";
import { safeText } from "../language/quoting";
import { exactRadius } from "../report/text/measures";
import { ExportError } from "./subject";
import { obstacleOf, typedShape } from "./typed-shape";

/** The `region`, `cover` and `anywhere` lines of a plain file. A region that cannot be typed is refused if it is needed. */
export function regionStatements(instance: Instance): string[] {
  const { regions = [], areas = [], anywhere = [] } = instance;
  const needed = new Set([...areas, ...anywhere].flatMap(({ inside, outside }) => [inside, ...outside]));
  const name = (region: number): string => writeName(regions[region].name);
  const outside = (zone: Zone): string[] => zone.outside.map((region) => `outside ${name(region)}`);
  const outlines = regions.map((region, index) => {
    const geometry = asOnlyShape(instance, region);
    const obstacle = obstacleOf(geometry, 0);
    if (!obstacle) return `region ${name(index)} ${typedShape(geometry, 0)}`;
    const subject = `the region ${safeText(region.name)}, which ${obstacle}`;
    if (!needed.has(index)) return `# Left out: ${subject}.`;
    throw new ExportError(`A plain .geoset file cannot hold ${subject}. Export to geojson instead.`);
  });
  const covers = areas.map((area) => [
    "cover",
    name(area.inside),
    ...outside(area),
    area.demand !== 1 && `demand ${area.demand}`,
  ]);
  const placing = anywhere.map((kind) => [
    kind.side === "points" ? "points" : "disks",
    kind.group !== undefined && writeName(kind.group),
    "anywhere",
    kind.inside !== undefined && `in ${name(kind.inside)}`,
    ...outside(kind),
    kind.radius > 0 && `radius ${exactRadius(instance, kind.radius)}`,
    kind.cost !== 1 && `cost ${kind.cost}`,
  ]);
  return [...outlines, ...[...covers, ...placing].map((words) => words.filter(Boolean).join(" "))];
}

function asOnlyShape({ space, dimension, points }: Instance, { outline }: Region): Geometry {
  const [kinds, offsets] = [Uint8Array.of(ShapeKind.Multipolygon), Uint32Array.of(0, outline.length)];
  return { space, dimension, points, shapes: { count: 1, kinds, offsets, parameters: outline } };
}
