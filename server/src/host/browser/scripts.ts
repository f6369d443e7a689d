import { scope, type WebWorker } from "./scope";

const starters = new Map<string, string>();
const modules = new Map<string, unknown>();

/** A worker's own script must have the page's origin, which an extension's files do not. A Blob has. */
export function startWorker(name: "worker" | "task-worker"): WebWorker {
  if (!starters.has(name)) {
    const [folder, script] = [scope.distUrl, `${scope.distUrl}web/${name}.js`].map((url) => JSON.stringify(url));
    const starter = new Blob([`self.distUrl = ${folder}; importScripts(${script});`], { type: "text/javascript" });
    starters.set(name, URL.createObjectURL(starter));
  }
  return new scope.Worker(starters.get(name)!, { name: `Geoset ${name}` });
}

export function onFailure(worker: WebWorker, listener: (reason: string) => void): void {
  worker.onmessageerror = () => listener("out of memory for a message");
  worker.onerror = (event) => {
    // Otherwise it would rise as an error of this worker too.
    event.preventDefault();
    listener(event.message ?? "its thread could not be started");
  };
}

/** The text of a file in dist/. It blocks, as a job's reading cannot wait. */
export function readDist(path: string): string {
  const request = new scope.XMLHttpRequest();
  request.open("GET", new URL(path, scope.distUrl).href, false);
  request.send();
  if (request.status !== 200) throw new Error(`its file ${path} could not be loaded (status ${request.status})`);
  return request.responseText;
}

/** Loads one of the CommonJS files that Node uses too. */
export function requireFromDist(path: string): unknown {
  if (modules.has(path)) return modules.get(path);
  const loaded = { exports: {} };
  new Function("module", "exports", readDist(path))(loaded, loaded.exports);
  modules.set(path, loaded.exports);
  return loaded.exports;
}

export function cores(): number {
  return scope.navigator.hardwareConcurrency ?? 2;
}
