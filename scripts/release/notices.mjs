// The licences of the packages whose code or data ended up in a set of bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Copied beside the bundles, so no bundle lists them. */
const COPIED = ["node_modules/highs", "node_modules/world-atlas"];

/** Credit that a package's own licence file does not give. */
const REMARKS = {
  highs:
    "The HiGHS solver of the University of Edinburgh, compiled to WebAssembly. HiGHS includes code from\n" +
    "cuPDLP-C (Copyright (c) 2023 COPT-Public, MIT licence) and pdqsort (Orson Peters, zlib licence).",
  "world-atlas": "Coastlines and borders from Natural Earth, which are in the public domain.",
  "@esri/proj-codes":
    "Copyright 2010-2026 Esri. Definitions derived from the EPSG Geodetic Parameter Dataset, which is owned by IOGP.\n" +
    "The licence is at https://www.apache.org/licenses/LICENSE-2.0.",
};

/** These name their licence and their author in package.json alone. */
const WITHOUT_LICENCE_FILE = ["@esri/proj-codes"];

function describePackage(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)\b/i.test(file));
  if (files.length === 0 && WITHOUT_LICENCE_FILE.includes(name))
    return [`${name} ${version} (${license})`, REMARKS[name], `By ${author}, under the ${license} licence.`].join(
      "\n\n",
    );
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  return [`${name} ${version} (${license})`, REMARKS[name], ...texts].filter(Boolean).join("\n\n");
}

/** `outputs` come from esbuild's metafile. */
export function noticesFor(outputs) {
  const folders = outputs
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const sections = new Set([...new Set([...folders, ...COPIED])].map(describePackage).sort());
  return `${["Geoset includes the following software and data.", ...sections].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
