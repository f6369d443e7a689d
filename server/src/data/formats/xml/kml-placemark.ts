// One Placemark of a KML file: its values and its geometry.
import { libraries } from "../../libraries";
import type { Cell, Coordinates, Geometry } from "../../table";
import { combined, numberOrText, ofPolygons } from "../geometries";
import type { Feature } from "./features";
import type { Attributes } from "./xml";

const OWN_VALUES = new Set(["name", "description", "address", "phoneNumber"]);
const LOCATION_AXES = ["longitude", "latitude", "altitude"];
const LONGEST_DESCRIPTION = 100_000;

export class Placemark {
  private readonly values = new Map<string, Cell>();
  private readonly members: Geometry[] = [];
  private hasData = false;
  private dataName = "";
  private positions: Coordinates[] = [];
  private outerRings: Coordinates[][] = [];
  private holes: Coordinates[][] = [];
  private location: Cell[] = [];

  constructor(
    private readonly line: number,
    private readonly needsGeometry: boolean,
    /** The fields that a Schema has declared to be numbers. */
    private readonly numberFields: ReadonlySet<string>,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === "Data" || name === "SimpleData") this.dataName = attributes.get("name") ?? "";
  }

  close(name: string, parent: string | undefined, text: string): void {
    if (parent === "Placemark" && OWN_VALUES.has(name)) this.set(name, text.trim());
    else if (name === "SimpleData" || (name === "value" && parent === "Data")) this.setData(this.dataName, text.trim());
    else if (parent === "ExtendedData" && text.trim() !== "") this.setData(name, text.trim());
    else if (this.needsGeometry) this.closeGeometry(name, parent, text);
  }

  finish(): Feature {
    const description = this.values.get("description");
    if (!this.hasData && typeof description === "string")
      for (const [key, value] of tableIn(description)) this.set(key, value);
    return { line: this.line, values: this.values, geometry: combined(this.members) };
  }

  private set(key: string, value: Cell): void {
    if ((this.values.get(key) ?? "") === "") this.values.set(key, value);
  }

  private setData(key: string, text: string): void {
    this.hasData = true;
    this.set(key, this.numberFields.has(key) ? numberOrText(text) : text);
  }

  private closeGeometry(name: string, parent: string | undefined, text: string): void {
    if (name === "coordinates")
      this.positions = parent === "Point" ? [positionOf(tuplesOf(text).join(" "))] : tuplesOf(text).map(positionOf);
    else if (name === "coord") this.positions.push(text.trim().split(/\s+/).map(numberOrText));
    else if (name === "Point") this.members.push({ type: "Point", coordinates: this.takePositions()[0] ?? [] });
    else if (name === "LinearRing" && parent === "outerBoundaryIs") this.outerRings.push(this.takePositions());
    else if (name === "LinearRing" && parent === "innerBoundaryIs") this.holes.push(this.takePositions());
    else if (name === "LineString" || name === "LinearRing" || name === "Track")
      this.members.push({ type: "LineString", coordinates: this.takePositions() });
    else if (name === "Polygon") this.closePolygon();
    else if (parent === "Location" && LOCATION_AXES.includes(name))
      this.location[LOCATION_AXES.indexOf(name)] = numberOrText(text.trim());
    else if (name === "Model") this.members.push({ type: "Point", coordinates: this.location.splice(0) });
  }

  private closePolygon(): void {
    const [outer = [], ...others] = this.outerRings.splice(0);
    this.members.push(ofPolygons([[outer, ...this.holes.splice(0)], ...others.map((ring) => [ring])])!);
  }

  private takePositions(): Coordinates[] {
    return this.positions.splice(0);
  }
}

/** Spaces part the tuples, but people also type them beside the commas. */
function tuplesOf(text: string): string[] {
  const tidy = text.trim().replace(/\s+/g, " ").replace(/ ?, ?/g, ",");
  return tidy === "" ? [] : tidy.split(" ");
}

/** What is no tuple, such as one with decimal commas, is kept whole for the error to quote. */
function positionOf(tuple: string): Coordinates {
  const parts = tuple.split(",", 4);
  return parts.length < 2 || (parts.length > 3 && !tuple.includes(".")) || tuple.includes(" ")
    ? [tuple, tuple]
    : parts.slice(0, 3).map(numberOrText);
}

/** ArcGIS exports a layer's fields only as an HTML table in the description, a name and a value in each row. */
function tableIn(description: string): [string, string][] {
  if (description.length > LONGEST_DESCRIPTION || !/<td\b/i.test(description)) return [];
  const pairs: [string, string][] = [];
  let cells: string[] = [];
  const parser = new (libraries.htmlParser().Parser)({
    onopentagname(name) {
      if (name === "tr") cells = [];
      if (name === "td" || name === "th") cells.push("");
    },
    ontext(text) {
      if (cells.length > 0) cells[cells.length - 1] += text;
    },
    onclosetag(name) {
      if (name !== "tr") return;
      const [key, value, extra] = cells.splice(0).map((cell) => cell.trim());
      if (key && value !== undefined && extra === undefined) pairs.push([key, value === "<Null>" ? "" : value]);
    },
  });
  parser.end(description);
  return pairs;
}
