import type { DataFiles } from "../data/data-files";
import { chosenSide, type Instance } from "../instance/instance";
import { boundInWords } from "../report/text/bound";
import { headline } from "../report/text/headline";
import { summaryParts } from "../report/text/summary";
import type { Result } from "../solvers/result";
import { areaFeatures, assignmentFeatures, type Feature, itemFeatures } from "./features";
import { geometryMarkup, reachOf } from "./kml-geometry";
import { geometryOf } from "./map-geometry";
import { type Field, fieldNames, radiusField } from "./records";
import { SourceTable } from "./source-table";

/** Each folder's colour as KML writes it, blue first, and the size of its pins. */
const FOLDERS = {
  Chosen: { colour: "b27200", pin: 1.1 },
  Reach: { colour: "b27200", pin: 0 },
  "Not chosen": { colour: "999999", pin: 0.5 },
  "Left unmet": { colour: "005ed5", pin: 0.7 },
  Met: { colour: "739e00", pin: 0.4 },
  Points: { colour: "999999", pin: 0.4 },
  Regions: { colour: "a779cc", pin: 0 },
  Gaps: { colour: "005ed5", pin: 0.7 },
  Assignments: { colour: "e9b456", pin: 0 },
};
type Folder = keyof typeof FOLDERS;

/** The answer in folders that can be switched on and off. The instance and the result are those of `asSolved`. */
export function* kml(instance: Instance, result: Result, files?: DataFiles): Generator<string> {
  const sources = new SourceTable(instance, fieldNames(instance, result), files);
  const about = `${summaryParts(instance, result).join(", ")}. ${boundInWords(result, instance)}`;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n<Document>\n';
  yield `<name>${xml(headline(instance, result))}</name>\n<description>${xml(html(about))}</description>\n`;
  const folders = Object.keys(FOLDERS) as Folder[];
  yield* folders.map(style);
  for (const folder of folders) {
    let isEmpty = true;
    for (const feature of featuresIn(folder, instance, result)) {
      if (isEmpty) yield `<Folder>\n<name>${folder}</name>${visibility(folder)}\n`;
      isEmpty = false;
      const cells = feature.item ? sources.cellsOf(feature.item.side, feature.item.index) : [];
      const facts = [
        ...Object.entries(feature.fields),
        ...cells.flatMap((cell, at) => [[sources.names[at], cell] as const]),
      ];
      yield placemark(instance, folder, feature, facts);
    }
    if (!isEmpty) yield "</Folder>\n";
  }
  yield "</Document>\n</kml>\n";
}

function* featuresIn(folder: Folder, instance: Instance, result: Result): Generator<Feature> {
  if (folder === "Assignments") return yield* assignmentFeatures(instance, result);
  if (folder === "Regions" || folder === "Gaps") {
    for (const each of areaFeatures(instance, result))
      if ((each.fields.kind === "gap") === (folder === "Gaps")) yield each;
    return;
  }
  const ofCandidates = ["Chosen", "Reach", "Not chosen"].includes(folder);
  for (const feature of itemFeatures(instance, result)) {
    const { fields, item, at } = feature;
    if (ofCandidates && item?.side !== chosenSide(result.problem)) return;
    const radius = fields[radiusField(instance)];
    // Beside a table of distances, no circle is the true reach.
    const hasCircle = fields.chosen && at && typeof radius === "number" && radius > 0 && !instance.distances;
    if (folder === "Reach" && hasCircle) yield { fields, ...reachOf(at, radius) };
    else if (folder === folderOf(fields.status)) yield feature;
  }
}

function folderOf(status: Field): Folder {
  if (status === "chosen" || status === "required") return "Chosen";
  if (status === "unchosen" || status === "forbidden") return "Not chosen";
  if (status === "unmet" || status === "unreachable") return "Left unmet";
  return status === "plain" ? "Points" : "Met";
}

function visibility(folder: Folder): string {
  return folder === "Not chosen" ? "<visibility>0</visibility>" : "";
}

function styleId(folder: Folder): string {
  return folder.toLowerCase().replace(" ", "-");
}

/** Google Earth's own balloon would show names and data as HTML, so this one holds only the description. */
function style(folder: Folder): string {
  const { colour, pin } = FOLDERS[folder];
  return (
    `<Style id="${styleId(folder)}"><IconStyle><color>ff${colour}</color><scale>${pin}</scale></IconStyle>` +
    `<LabelStyle><scale>${folder === "Chosen" ? 0.9 : 0}</scale></LabelStyle>` +
    `<LineStyle><color>ff${colour}</color><width>2</width></LineStyle><PolyStyle><color>33${colour}</color></PolyStyle>` +
    "<BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n"
  );
}

function placemark(instance: Instance, folder: Folder, feature: Feature, all: (readonly [string, Field])[]): string {
  const { name, kind, index } = feature.fields;
  const label = String(name ?? `${kind} #${index}`);
  const facts = all
    .map(([key, value]) => [key, typeof value === "object" ? value.join("; ") : String(value ?? "")])
    .filter(([key, value]) => value !== "" && key !== "name");
  const description = [`<b>${html(label)}</b>`, ...facts.map(([key, value]) => html(`${key}: ${value}`))].join("<br>");
  const data = facts.map(([key, value]) => `<Data name="${xml(key)}"><value>${xml(value)}</value></Data>`);
  return (
    `<Placemark><name>${xml(label)}</name>${visibility(folder)}<Snippet maxLines="0"/>` +
    `<description>${xml(description)}</description><styleUrl>#${styleId(folder)}</styleUrl>` +
    `<ExtendedData>${data.join("")}</ExtendedData>${geometryMarkup(geometryOf(instance, feature))}</Placemark>\n`
  );
}

/** XML cannot hold most control characters at all. */
function xml(text: string): string {
  return text
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (sign) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[sign] ?? "&quot;");
}

/** A balloon would replace `$[name]` and the like. */
function html(text: string): string {
  return xml(text).replaceAll("$", "&#36;");
}
