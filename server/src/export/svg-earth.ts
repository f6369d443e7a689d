import { tickStep, ticks } from "d3-array";
import {
  geoAzimuthalEqualArea,
  geoCircle,
  geoDistance,
  geoEqualEarth,
  geoGraticule10,
  geoPath,
  type GeoPermissibleObjects,
  type GeoProjection,
} from "d3-geo";
import { feature, mesh } from "topojson-client";
import atlas from "world-atlas/countries-110m.json";
import { EARTH_RADIUS_METRES, type Instance } from "../instance/instance";
import { numbersOf } from "../report/problems/excerpt";
import { formatDistance } from "../report/text/nouns";
import {
  emptyBounds,
  fit,
  forEachAnchor,
  frame,
  include,
  longestSide,
  type Pixel,
  PLOT_WIDTH,
  rounded,
  textAt,
  type View,
} from "./svg-view";

const DEGREE = Math.PI / 180;
/** Items that reach further than this from their middle get a map of the whole world. */
const REGIONAL_REACH = 85 * DEGREE;
/** On a map narrower than this, the coarse coastline would put land in the wrong place. */
const COASTLINE_METRES = 900_000;

type Place = [longitude: number, latitude: number];
type Topology = Parameters<typeof feature>[0];
type Countries = Parameters<typeof mesh>[1];

/** An equal-area map with true geodesic disks. */
export function earthView(instance: Instance): View {
  const centre = middleOf(instance);
  let reach = 0;
  forEachAnchor(
    instance,
    (item) => (reach = Math.max(reach, geoDistance(centre, placeOf(item)) + angularRadius(item))),
  );
  const regional = reach < REGIONAL_REACH;
  const { projection, height } = regional ? regionalMap(instance, centre) : worldMap();
  projection.clipExtent([
    [-5, -5],
    [PLOT_WIDTH + 5, height + 5],
  ]);
  const path = geoPath(projection).digits(2);
  const draw = (object: GeoPermissibleObjects, style = ""): string => {
    const outline = path(object);
    return outline ? `<path d="${outline}"${style && ` ${style}`}/>` : "";
  };
  const project = (position: ArrayLike<number>): Pixel => projection(placeOf(position)) ?? [0, 0];

  function shape(index: number): string {
    const disk = numbersOf(instance, "shapes", index);
    const radius = Math.max(angularRadius(disk), 0.5 / projection.scale());
    if (radius >= Math.PI) return draw({ type: "Sphere" });
    const corners = Math.min(180, Math.ceil(10 * Math.sqrt(radius * projection.scale())));
    const outline = geoCircle().center(placeOf(disk));
    return draw(outline.radius(radius / DEGREE).precision(360 / corners)());
  }

  const metresPerPixel = EARTH_RADIUS_METRES / projection.scale();
  const backdrop = PLOT_WIDTH * metresPerPixel > COASTLINE_METRES ? coastlines(draw) : "";
  const overlay = regional
    ? frame(height) + scaleBar(metresPerPixel, height) + edgeLabels(projection, height)
    : draw({ type: "Sphere" }, 'fill="none" stroke="#555" stroke-width="0.8"');
  return { height, backdrop, overlay, project, shape };
}

function placeOf(position: ArrayLike<number>): Place {
  return [position[0], position[1]];
}

/** 0 for a point. */
function angularRadius(item: ArrayLike<number>): number {
  return (item[2] ?? 0) / EARTH_RADIUS_METRES;
}

/** The middle of the items' bounding box in space, which the date line does not disturb. */
function middleOf(instance: Instance): Place {
  const bounds = emptyBounds(3);
  forEachAnchor(instance, (item) => {
    const [longitude, latitude] = [item[0] * DEGREE, item[1] * DEGREE];
    const across = Math.cos(latitude);
    include(bounds, [across * Math.cos(longitude), across * Math.sin(longitude), Math.sin(latitude)]);
  });
  const [x, y, z] = bounds.low.map((value, axis) => value + bounds.high[axis] || 0);
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}

function regionalMap(instance: Instance, [longitude, latitude]: Place): { projection: GeoProjection; height: number } {
  const projection = geoAzimuthalEqualArea().rotate([-longitude, -latitude]).scale(1).translate([0, 0]);
  const bounds = emptyBounds(2);
  include(bounds, [0, 0], 10 / EARTH_RADIUS_METRES);
  forEachAnchor(instance, (item) => {
    const [x, y] = projection(placeOf(item)) ?? [0, 0];
    include(bounds, [x, -y], angularRadius(item));
  });
  const margin = 0.04 * longestSide(bounds);
  const padded = { low: bounds.low.map((value) => value - margin), high: bounds.high.map((value) => value + margin) };
  const { height, scale, origin } = fit(padded);
  return { projection: projection.scale(scale).translate([...origin]), height };
}

function worldMap(): { projection: GeoProjection; height: number } {
  const height = Math.round(PLOT_WIDTH / 2.05);
  return { projection: geoEqualEarth().fitSize([PLOT_WIDTH, height], { type: "Sphere" }), height };
}

function coastlines(draw: (object: GeoPermissibleObjects, style: string) => string): string {
  const world = atlas as unknown as Topology;
  const borders = mesh(world, world.objects.countries as Countries, (a, b) => a !== b);
  return [
    "<!-- Coastlines and borders: Natural Earth, public domain -->",
    draw({ type: "Sphere" }, 'fill="#ffffff"'),
    draw(geoGraticule10(), 'fill="none" stroke="#dfe6ec" stroke-width="0.5"'),
    draw(feature(world, world.objects.land), 'fill="#efeee8" stroke="#aab0b6" stroke-width="0.6"'),
    draw(borders, 'fill="none" stroke="#ffffff" stroke-width="0.8"'),
  ].join("\n");
}

/** True at the middle of the map. */
function scaleBar(metresPerPixel: number, height: number): string {
  const metres = tickStep(0, PLOT_WIDTH * metresPerPixel, 7);
  const length = rounded(metres / metresPerPixel);
  const bar = `<path d="M12 ${height - 16}v5h${length}v-5" fill="none" stroke="#222"/>`;
  return (
    bar + textAt([12 + length / 2, height - 17], formatDistance(metres, "earth"), 'font-size="10" text-anchor="middle"')
  );
}

/** Longitudes along the lower edge and latitudes along the left one, where they run one way. */
function edgeLabels(projection: GeoProjection, height: number): string {
  const edges = [
    { length: PLOT_WIDTH, pixel: (at: number): Place => [at, height], letters: "EW" },
    { length: height, pixel: (at: number): Place => [0, height - at], letters: "NS" },
  ];
  const labels = edges.flatMap(({ length, pixel, letters }, axis) => {
    const values = Array.from({ length: length + 1 }, (_, at) => projection.invert?.(pixel(at))?.[axis] ?? NaN);
    if (!values.every((value, at) => at === 0 || value > values[at - 1])) return [];
    return ticks(values[0], values[length], length / 130).map((degrees) => {
      const [x, y] = pixel(values.findIndex((value) => value >= degrees));
      const text = `${Math.abs(degrees)}°${degrees === 0 ? "" : letters[Number(degrees < 0)]}`;
      const tick = `<path d="M${x} ${y}${axis === 0 ? "v4" : "h-4"}" stroke="#555"/>`;
      if (axis === 0) return tick + textAt([x, y + 16], text, 'text-anchor="middle"');
      return tick + textAt([x - 7, y + 3.5], text, 'text-anchor="end"');
    });
  });
  return `<g font-size="10" fill="#444">${labels.join("\n")}</g>`;
}
