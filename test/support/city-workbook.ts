import { xlsxOf } from "../../scripts/bench/support/workbook-writers.mjs";

/** At 3 km, the stations in service cover all three homes, and it takes two of them. */
export const CITY = xlsxOf({
  Stations: [
    ["Station name", "Status", "Lat", "Long"],
    ["Acomb", "in service", 53.956, -1.13],
    ["Fulford", "in service", 53.94, -1.07],
    ["Central", "closed", 53.95, -1.1],
    ["Huntington", "in service", 53.995, -1.06],
  ],
  Homes: [
    ["Name", "Latitude", "Longitude", "People"],
    ["Holgate", 53.955, -1.11, 900],
    ["Foxwood", 53.942, -1.135, 400],
    ["Heslington", 53.945, -1.047, 700],
  ],
});
