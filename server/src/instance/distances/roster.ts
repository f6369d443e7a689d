// Finds the items of one side by the names that a table of distances uses.
import { closest, quote } from "../../language/quoting";
import { comparableName } from "../comparable-name";
import { nameOf, type Instance, type Items } from "../instance";

/** What `find` gives in place of an item. */
export const UNKNOWN = -1;
export const AMBIGUOUS = -2;
/** The item's own statement has left it out, so its distances are not needed. */
export const LEFT_OUT = -3;

/** As a spreadsheet leaves a code that it took for a number. */
function asNumber(name: string): string {
  return /^\d+(\.\d+)?$/.test(name)
    ? name
        .replace(/^0+(?=\d)/, "")
        .replace(/(\.\d*?)0+$/, "$1")
        .replace(/\.$/, "")
    : name;
}

function loosely(name: string): string {
  return asNumber(name.toLowerCase().replace(/[\s_-]+/g, ""));
}

export class Roster {
  /** The next item with the same name and position, such as a second size of one site. 0 where there is none. */
  readonly twins: Uint32Array;
  hasTwins = false;
  /** 1 for each item that was found. */
  readonly isListed: Uint8Array;
  private readonly byName = new Map<string, number>();
  private looseNames?: Map<string, string>;
  private lastName?: string;
  private lastFound = UNKNOWN;

  constructor(
    readonly noun: "site" | "point",
    readonly items: Items,
    readonly positionOf: (item: number) => Float64Array,
    leftOut: Iterable<string>,
  ) {
    this.twins = new Uint32Array(items.count);
    this.isListed = new Uint8Array(items.count);
    for (const name of leftOut) if (name !== "") this.byName.set(comparableName(name), LEFT_OUT);
    for (let item = items.count - 1; item >= 0; item--) {
      const written = nameOf(items, item);
      if (written === undefined) continue;
      const name = comparableName(written);
      const later = this.byName.get(name) ?? LEFT_OUT;
      const isTwin = later >= 0 && isSame(positionOf(item), positionOf(later));
      if (isTwin) [this.twins[item], this.hasTwins] = [later, true];
      this.byName.set(name, isTwin || later === LEFT_OUT ? item : AMBIGUOUS);
    }
  }

  /** The first item of that name. */
  lookUp(name: string): number {
    return this.byName.get(name) ?? this.byName.get(comparableName(name)) ?? UNKNOWN;
  }

  /** As `lookUp`, and notes that the table lists the item. */
  find(name: string): number {
    if (name === this.lastName) return this.lastFound;
    const found = this.lookUp(name);
    for (let item = found; item >= 0 && !this.isListed[item]; item = this.twins[item] || UNKNOWN)
      this.isListed[item] = 1;
    this.lastName = name;
    return (this.lastFound = found);
  }

  /** 1 for a name of this side, and less for one that is only spelled like one. */
  likeness(name: string): number {
    return this.lookUp(name) !== UNKNOWN ? 1 : this.spelledLike(name) === undefined ? 0 : 0.75;
  }

  /** Why `find` gave no item, and what to do. It may read every name. */
  explain(name: string, other: Roster): string {
    const { noun } = this;
    if (name === "") return `The name of the ${noun} is empty. Fill it in, or remove it.`;
    if (this.lookUp(name) === AMBIGUOUS)
      return `${quote(name)} names several ${noun}s at different positions. Choose a "name column" whose values differ, or rename them.`;
    const cause = `No ${noun} is called ${quote(name)}.`;
    const meant = this.spelledLike(name) ?? closest(name, this.byName.keys());
    if (meant !== undefined && asNumber(meant) === asNumber(name))
      return `${cause} Did you mean ${quote(meant)}? A spreadsheet drops such zeros unless the column is text.`;
    if (other.lookUp(name) !== UNKNOWN) return `${cause} It is the name of a ${other.noun}.`;
    if (meant !== undefined) return `${cause} Did you mean ${quote(meant)}?`;
    return `${cause} ${this.example()}`;
  }

  example(): string {
    return `The ${this.noun}s have names such as ${quote(nameOf(this.items, 0) ?? "")}, and "name column" chooses others.`;
  }

  private spelledLike(name: string): string | undefined {
    this.looseNames ??= new Map([...this.byName.keys()].map((known) => [loosely(known), known]));
    return this.looseNames.get(loosely(name));
  }
}

export function isSame(a: Float64Array, b: Float64Array): boolean {
  return a.every((value, axis) => value === b[axis]);
}

export interface Rosters {
  readonly sites: Roster;
  readonly points: Roster;
}

export function rostersOf(
  { points, shapes }: Pick<Instance, "points" | "shapes">,
  dimension: number,
  leftOut: Record<"points" | "shapes", readonly string[]>,
): Rosters {
  const centreOf = (shape: number): Float64Array =>
    shapes.parameters.subarray(shapes.offsets[shape], shapes.offsets[shape] + dimension);
  const positionOf = (point: number): Float64Array =>
    points.coordinates.subarray(dimension * point, dimension * (point + 1));
  return {
    sites: new Roster("site", shapes, centreOf, leftOut.shapes),
    points: new Roster("point", points, positionOf, leftOut.points),
  };
}
