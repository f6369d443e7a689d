// The projections that can be converted, from their names in well-known text to those of proj4.

/** In degrees from Greenwich, and in metres. */
export interface Parameters {
  x0?: number;
  y0?: number;
  lon0?: number;
  lat0?: number;
  lat1?: number;
  lat2?: number;
  scale?: number;
  azimuth?: number;
  rotation?: number;
  height?: number;
  xScale?: number;
  /** Fixed by the method, or of no effect. */
  unused?: number;
}

type Kind = "angle" | "length" | "factor";

/** By `plainName`. A parameter that is not here would be lost, so its system is refused. */
export const PARAMETERS: readonly [keyof Parameters, Kind, RegExp][] = [
  ["x0", "length", /^(falseeasting|eastingat(falseorigin|projectioncent(re|er)))$/],
  ["y0", "length", /^(falsenorthing|northingat(falseorigin|projectioncent(re|er)))$/],
  ["lon0", "angle", /^(centralmeridian|longitudeof(natural|false|projection)?(origin|cent(re|er)))$/],
  ["lat0", "angle", /^(centralparallel|latitudeof(natural|false|projection)?(origin|cent(re|er)))$/],
  ["lat1", "angle", /^(standardparallel1|latitudeof(1st)?standardparallel)$/],
  ["lat2", "angle", /^(standardparallel2|latitudeof2ndstandardparallel)$/],
  ["scale", "factor", /^scalefactor(atnaturalorigin|oninitialline|atprojectioncentre|onpseudostandardparallel)?$/],
  ["azimuth", "angle", /^(azimuth(ofinitialline|atprojectioncentre)?|colatitudeofconeaxis)$/],
  ["rotation", "angle", /^(rectifiedgridangle|xyplanerotation|anglefromrectifiedtoskewgrid)$/],
  ["height", "length", /^(height|projectionplaneoriginheight)$/],
  ["xScale", "factor", /^xscale$/],
  ["unused", "factor", /^(auxiliaryspheretype|yscale|(latitudeof)?pseudostandardparallel1?)$/],
];

/** The terms of a proj4 definition, but for the false origin, the unit and the datum. */
export type Terms = Record<string, string | number | true | undefined>;

const centred =
  (proj: string) =>
  ({ lon0, lat0, scale }: Parameters): Terms => ({ proj, lon_0: lon0, lat_0: lat0 ?? 0, k_0: scale ?? 1 });

const conic =
  (proj: string) =>
  (given: Parameters): Terms => {
    const first = given.lat1 ?? given.lat0 ?? 0;
    // The order of the two parallels makes no difference, and should make none to a comparison.
    const [low, high] = [first, given.lat2 ?? first].sort((a, b) => a - b);
    return { ...centred(proj)(given), lat_1: low, lat_2: high };
  };

const cylindrical =
  (proj: string) =>
  ({ lon0, lat1, scale }: Parameters): Terms => ({ proj, lon_0: lon0, lat_ts: lat1 || undefined, k_0: scale ?? 1 });

const world =
  (proj: string) =>
  ({ lon0 }: Parameters): Terms => ({ proj, lon_0: lon0 });

const oblique =
  (fromNaturalOrigin?: true) =>
  ({ lon0, lat0, scale, azimuth, rotation = azimuth }: Parameters): Terms => {
    // Switzerland and Hungary.
    if (!fromNaturalOrigin && azimuth === 90 && rotation === 90) return centred("somerc")({ lon0, lat0, scale });
    const origin = { lonc: lon0, lat_0: lat0, k_0: scale };
    return { proj: "omerc", ...origin, alpha: azimuth, gamma: rotation, no_uoff: fromNaturalOrigin };
  };

function polar({ lon0, lat0, lat1 = lat0 ?? 90, scale }: Parameters): Terms {
  const scaled = Math.abs(lat1) === 90 ? { k_0: scale ?? 1 } : { lat_ts: lat1 };
  return { proj: "stere", lon_0: lon0, lat_0: lat1 < 0 ? -90 : 90, ...scaled };
}

export const WEB_MERCATOR = /^(mercatorauxiliarysphere|popularvisuali[sz]ationpseudomercator)$/;
export const SOUTH_ORIENTED = /^transversemercatorsouthorient(at)?ed$/;

export const METHODS: readonly [RegExp, (given: Parameters) => Terms][] = [
  [/^(transversemercator(complex)?|gausskruger)$/, centred("tmerc")],
  [SOUTH_ORIENTED, centred("tmerc")],
  [/^lambert(conformalconic|conicconformal)([12]sp)?$/, conic("lcc")],
  [/^albers(conicequalarea|equalarea)?$/, conic("aea")],
  [/^equidistantconic$/, conic("eqdc")],
  [/^(double|oblique)stereographic$/, centred("sterea")],
  [/^stereographic$/, centred("stere")],
  [/^(stereographic(north|south)pole|polarstereographic(variant[ab])?)$/, polar],
  [/^lambertazimuthalequalarea$/, centred("laea")],
  [/^(modified)?azimuthalequidistant$/, centred("aeqd")],
  [/^cassini(soldner)?$/, centred("cass")],
  [/^(american)?polyconic$/, centred("poly")],
  [/^newzealandmapgrid$/, centred("nzmg")],
  [/^krovak(northorientated)?$/, centred("krovak")],
  [/^(igacplanocartesiano|colombiaurban)$/, (given) => ({ ...centred("col_urban")(given), h_0: given.height })],
  [/^(hotineobliquemercator(azimuthcenter|variantb)|rectifiedskeworthomorphiccenter)$/, oblique()],
  [/^(hotineobliquemercator(azimuthnaturalorigin|varianta)?|rectifiedskeworthomorphicnaturalorigin)$/, oblique(true)],
  [/^mercator([12]sp|variant[ab])?$/, cylindrical("merc")],
  [WEB_MERCATOR, cylindrical("merc")],
  [/^(lambert)?cylindricalequalarea$/, (given) => ({ ...cylindrical("cea")(given), lat_ts: given.lat1 ?? 0 })],
  [/^behrmann$/, (given) => ({ ...cylindrical("cea")(given), lat_ts: 30 })],
  [/^equalearth$/, world("eqearth")],
  [/^mollweide$/, world("moll")],
  [/^sinusoidal$/, world("sinu")],
];
