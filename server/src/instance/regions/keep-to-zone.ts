// What `in` and `outside` leave of a statement's positions.
import { gatherNames, namesAt } from "../../data/name-list";
import type { Outlines } from "../../data/origin";
import { centreOf } from "../../data/rows/centres";
import { gather } from "../../data/rows/items";
import { packOutlines } from "../../data/rows/outline-reader";
import { NumberList } from "../../numeric/number-list";
import { extentOf, type PositionList } from "../import";
import type { ZoneTest } from "../zones";

/** An item goes by its position. That of a polygon is the one that other statements take from it. */
export function keepToZone(list: PositionList, holds: ZoneTest, onEarth: boolean, notesLeftOut: boolean): PositionList {
  const { count, names, origin, columns } = list;
  const [held, dropped] = [new NumberList(Uint32Array), new NumberList(Uint32Array)];
  for (let item = 0; item < count; item++) {
    const [x, y] = list.outlines
      ? centreOf({ isArea: true, parts: partsAt(list.outlines, item) }, onEarth)
      : [list.coordinates[2 * item], list.coordinates[2 * item + 1]];
    (holds(x, y) ? held : dropped).push(item);
  }
  if (dropped.length === 0) return list;
  const kept = held.finish();
  const outlines = list.outlines && packOutlines(Array.from(kept, (shape) => partsAt(list.outlines!, shape)));
  const coordinates = outlines ? list.coordinates : gather(list.coordinates, kept, 2);
  return {
    count: kept.length,
    coordinates,
    outlines,
    names: gatherNames(names, kept),
    origin: origin && {
      ...origin,
      lines: gather(origin.lines, kept),
      extent: extentOf(outlines?.corners ?? coordinates, 2),
      outOfZone: (origin.outOfZone ?? 0) + dropped.length,
      reading: { ...origin.reading, rows: origin.reading.rows ? gather(origin.reading.rows, kept) : kept },
    },
    columns: columns && new Map([...columns].map(([value, numbers]) => [value, gather(numbers, kept)])),
    leftOut: notesLeftOut ? [...(list.leftOut ?? []), ...namesAt(names, dropped.finish())] : undefined,
  };
}

function partsAt({ shapeOffsets, partOffsets, ringOffsets, corners }: Outlines, shape: number): number[][][] {
  const between = (offsets: Uint32Array, index: number): number[] =>
    Array.from({ length: offsets[index + 1] - offsets[index] }, (_, i) => offsets[index] + i);
  return between(shapeOffsets, shape).map((part) =>
    between(partOffsets, part).map((ring) =>
      Array.from(corners.subarray(2 * ringOffsets[ring], 2 * ringOffsets[ring + 1])),
    ),
  );
}
