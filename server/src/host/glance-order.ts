import { glance } from "../data/glance";
import type { JobHost } from "./host";
import type { GlanceOrder } from "./messages";

/** Looks at the start of a data file, inside a worker. */
export function glanceOrder(order: GlanceOrder, host: JobHost): void {
  const paths = new Set<string>();
  const readStart = (path: string, most: number): Uint8Array | undefined => {
    paths.add(path);
    return host.readStart(path, most, order);
  };
  const { layers, columns, values } = glance(order.path, readStart, order.layer);
  const glimpse = { layers, columns, values: order.column === undefined ? [] : values(order.column) };
  host.send({ kind: "glimpse", glimpse, paths: [...paths] });
}
