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
    "Copyright 2010-2026 Esri, packaged by Chris Helm.\n" +
    "Definitions derived from the EPSG Geodetic Parameter Dataset, which is owned by IOGP.",
};

/** These name their licence in package.json alone. Apache's asks that its text be passed on, so another copy stands in. */
const BORROWED_LICENCES = { "@esri/proj-codes": "node_modules/typescript/LICENSE.txt" };

function describePackage(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)\b/i.test(file));
  const paths = own.map((file) => join(folder, file)).concat(BORROWED_LICENCES[name] ?? []);
  if (paths.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  const texts = paths.map((path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n").trim());
  return [`${name} ${version} (${license})`, REMARKS[name], ...texts].filter(Boolean).join("\n\n");
}

/** `outputs` come from esbuild's metafile. */
export function noticesFor(outputs, copied = COPIED) {
  const folders = outputs
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const sections = new Set([...new Set([...folders, ...copied])].map(describePackage).sort());
  return `${["Geoset includes the following software and data.", ...sections].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}

/** A comment for the script of an exported page, with Geoset's own licence first. */
export function pageNotice(outputs) {
  const own = readFileSync("LICENSE", "utf8").replaceAll("\r\n", "\n");
  const text = `This page was made with Geoset, whose code it holds.\n\n${own}\n${noticesFor(outputs, ["node_modules/world-atlas"])}`;
  if (/\*\/|<!--|<\/?script/i.test(text))
    throw new Error("A licence holds text that would end the page's comment or script.");
  return `/*!\n${text}*/\n`;
}
