// Short orders that read whole data files, inside a worker.
import { fingerprinting } from "../data/fingerprint";
import { glance } from "../data/glance";
import { draftFor } from "../features/editing/draft";
import type { Instance } from "../instance/instance";
import { hasErrors } from "../language/diagnostic";
import { checkRequests } from "../report/problems/find-problems";
import { Solver } from "../solvers/solve";
import type { JobHost } from "./host";
import type { DraftOrder, FingerprintOrder } from "./messages";

export function fingerprintOrder(order: FingerprintOrder, host: JobHost): void {
  const fingerprints = {};
  const files = fingerprinting(host.dataFiles(order), fingerprints);
  for (const path of order.paths) files.read(path);
  host.send({ kind: "fingerprints", fingerprints });
}

export function draftOrder(order: DraftOrder, host: JobHost): void {
  const files = host.dataFiles(order);
  const columns = (layer?: string): readonly string[] =>
    glance(files.resolve(order.name), (path, most) => host.readStart(path, most, order), layer).columns;
  const environment = host.createEnvironment();
  const isSolvable = (text: string, instance: Instance): boolean =>
    !hasErrors(checkRequests({ text, instance, requests: instance.requests }, new Solver(instance, environment)));
  try {
    host.send({ kind: "draft", draft: draftFor(order.name, columns, files, isSolvable) });
  } finally {
    environment.close();
  }
}
