// What a web worker has beyond standard JavaScript. The project's own types are Node's, which clash with the browser's.

export interface Port {
  onmessage: ((event: { readonly data: never }) => void) | null;
  postMessage(message: unknown): void;
}

export interface WebWorker extends Port {
  onerror: ((event: { readonly message?: string; preventDefault(): void }) => void) | null;
  onmessageerror: (() => void) | null;
  terminate(): void;
}

interface Request {
  readonly status: number;
  readonly responseText: string;
  open(method: "GET", url: string, isAsync: false): void;
  send(): void;
}

interface Scope extends Port {
  readonly Worker: new (url: string, options?: { readonly name: string }) => WebWorker;
  readonly XMLHttpRequest: new () => Request;
  readonly navigator: { readonly hardwareConcurrency?: number };
  /** The address of dist/, with its last slash. Whoever starts a worker sees to it. */
  distUrl: string;
  /** What the bundles call for the libraries that they leave out. */
  require(path: string): unknown;
}

export const scope = globalThis as unknown as Scope;
