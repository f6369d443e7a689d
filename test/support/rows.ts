import assert from "node:assert/strict";
import { EARTH } from "../../server/src/spaces/earth";
import { applyFix, load } from "./loading";

export const ON_EARTH = 'space earth\npoints from "a"';
export const FLAT = 'points from "a"';

export const codesOf = (text, a) => load(text, { a }).diagnostics.map(({ code }) => code);

/** The text after the first fix of its first diagnostic. */
export const afterFix = (text, files) => applyFix(text, load(text, files).diagnostics[0].fixes[0]);

export const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: type && { type, coordinates },
});

/** With feature i on line i + 2. */
export function collection(features, epsg = undefined) {
  const crs = epsg ? `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::${epsg}"}},` : "";
  return `{"type":"FeatureCollection",${crs}"features":[\n${features.map((one) => JSON.stringify(one)).join(",\n")}\n]}`;
}

export function assertNear(found, expected, metres = 5) {
  assert.equal(found.length, expected.length);
  for (let at = 0; at < found.length; at += 2) {
    const distance = EARTH.distance(Float64Array.from(found), at, Float64Array.from(expected), at);
    assert.ok(distance <= metres, `${[...found]} is ${distance} m from ${expected}`);
  }
}
