// KML: each Placemark is a row, and each folder a layer, with all the folders within it.
import { badData, doubtfulData, WHOLE_FILE, type DataProblem, type Table } from "../../table";
import type { DataFile, Format, TableRequest } from "../format";
import { askForLayer, namesOf, openLayer, Rank, type Layer } from "../layers";
import { addColumns, featureTable, limitFeature, scanXml, type Feature } from "./features";
import { Placemark } from "./kml-placemark";
import { rootElement } from "./xml";

const CONTAINERS = new Set(["Document", "Folder"]);
const EVERYTHING = "all";
const FOLDER_COLUMN = "folder";
const LINK_ADVICE = "Links are not followed: open it in Google Earth, and save what it shows as KML.";

interface Folder {
  /** Folders are numbered as they open, so those within this one come straight after it, up to `last`. */
  readonly number: number;
  last: number;
  name: string;
  readonly parent?: Folder;
  /** With those of the folders within it. */
  placemarks: number;
  /** Of its own placemarks alone. */
  readonly columns: Set<string>;
}

interface Outline {
  /** The first stands for the file. */
  readonly folders: Folder[];
  firstLink?: number;
}

export const kml: Format = {
  // Some writers leave out the outermost element.
  recognises: (file) => ["kml", "Placemark", ...CONTAINERS].includes(rootElement(file) ?? ""),
  open,
};

function open(file: DataFile, request: TableRequest): Table | DataProblem {
  const outline = forEachPlacemark(file, false, ({ values }, folder) => {
    addColumns(folder.columns, values.keys());
    return true;
  });
  const [whole, ...folders] = outline.folders;
  if (whole.placemarks === 0) {
    const advice =
      outline.firstLink === undefined ? "Use one that has." : `It only links to other files. ${LINK_ADVICE}`;
    return badData("empty-data", outline.firstLink ?? WHOLE_FILE, `This KML file has no Placemark. ${advice}`);
  }
  const wrappers = folders.filter(({ placemarks }) => placemarks === whole.placemarks);
  const parts = folders.filter(({ placemarks }) => placemarks > 0 && placemarks < whole.placemarks);
  const layerOf = (name: string, aliases: string[], folder: Folder): Layer => ({
    name,
    aliases,
    rank: () => Rank.positions,
    open: () => tableOf(file, outline, folder),
  });
  const names = uniqueNames(parts, whole.placemarks);
  const layers = parts.map((folder, index) => layerOf(names[index], [folder.name], folder));
  const wholeName = (parts.length === 0 && wrappers.at(-1)?.name) || EVERYTHING;
  layers.unshift(layerOf(wholeName, [EVERYTHING, ...wrappers.map(({ name }) => name)], whole));
  if (request.layer !== undefined || parts.length === 0) return openLayer(layers, request.layer, "folder");
  return askForLayer(`Several folders hold positions, and "${EVERYTHING}" takes them together.`, namesOf(layers));
}

/** A name that several folders have gets those of the folders around it, and then a number. */
function uniqueNames(parts: readonly Folder[], total: number): string[] {
  const ownName = ({ name }: Folder): string => name || "Folder";
  const pathOf = (folder: Folder): string =>
    folder.parent!.placemarks === total ? ownName(folder) : `${pathOf(folder.parent!)}/${ownName(folder)}`;
  const usesOf = (names: string[]): Map<string, number> => {
    const uses = new Map([[EVERYTHING, 1]]);
    for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
    return uses;
  };
  const ownUses = usesOf(parts.map(ownName));
  const names = parts.map((folder) => (ownUses.get(ownName(folder)) === 1 ? ownName(folder) : pathOf(folder)));
  const uses = usesOf(names);
  return names.map((name, index) => (uses.get(name) === 1 ? name : `${name} (${index + 1})`));
}

function tableOf(file: DataFile, { folders, firstLink }: Outline, { number, last }: Folder): Table {
  const columns = new Set<string>();
  const filled = folders.slice(number, last + 1).filter((folder) => folder.placemarks > 0);
  for (const folder of filled) addColumns(columns, folder.columns);
  const addsFolder = !columns.has(FOLDER_COLUMN) && filled.some(({ placemarks }) => placemarks < filled[0].placemarks);
  if (addsFolder) columns.add(FOLDER_COLUMN);
  const table = featureTable(columns, (needsGeometry, visit) =>
    forEachPlacemark(file, needsGeometry, (feature, folder) => {
      if (addsFolder) feature.values.set(FOLDER_COLUMN, folders[folder.number].name);
      return folder.number < number || folder.number > last || visit(feature);
    }),
  );
  if (firstLink === undefined) return table;
  const read: Table["read"] = (visitor) => {
    visitor.problem(
      doubtfulData("link-not-followed", firstLink, `This NetworkLink may hold more places. ${LINK_ADVICE}`),
    );
    table.read(visitor);
  };
  return { ...table, read };
}

function forEachPlacemark(
  file: DataFile,
  needsGeometry: boolean,
  visit: (feature: Feature, folder: Folder) => boolean,
): Outline {
  let folder: Folder = { number: 0, last: Infinity, name: "", placemarks: 0, columns: new Set() };
  const outline: Outline = { folders: [folder] };
  const numberFields = new Set<string>();
  let placemark: Placemark | undefined;
  let [placemarkDepth, placemarkStart] = [0, 0];
  scanXml(file, (reader) => ({
    open(name, attributes) {
      if (placemark) return placemark.open(name, attributes);
      if (name === "Placemark") {
        placemark = new Placemark(reader.place, needsGeometry, numberFields);
        [placemarkDepth, placemarkStart] = [reader.path.length, reader.tagStart];
      } else if (CONTAINERS.has(name)) {
        folder = {
          number: outline.folders.length,
          last: Infinity,
          name: "",
          parent: folder,
          placemarks: 0,
          columns: new Set(),
        };
        outline.folders.push(folder);
      } else if (name === "SimpleField" && /^(float|double)$/.test(attributes.get("type") ?? "")) {
        numberFields.add(attributes.get("name") ?? "");
      } else if (name === "NetworkLink") {
        outline.firstLink ??= reader.place;
      }
    },
    close(name, text) {
      const parent = reader.path.at(-1);
      if (placemark) limitFeature(reader, placemarkStart);
      if (placemark && reader.path.length > placemarkDepth) return placemark.close(name, parent, text);
      if (placemark) {
        for (let around: Folder | undefined = folder; around; around = around.parent) around.placemarks++;
        if (!visit(placemark.finish(), folder)) reader.stop();
        placemark = undefined;
      } else if (CONTAINERS.has(name)) {
        folder.last = outline.folders.length - 1;
        folder = folder.parent!;
      } else if (name === "name" && CONTAINERS.has(parent ?? "")) {
        folder.name = text.trim();
      }
    },
  }));
  return outline;
}
