import type { Connection, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { batchOf } from "../instance/instance";
import { movedItem, withMoved } from "../drawing/moved-item";
import { drawnAnswer, figuresOf, stepOf } from "../drawing/presentation";
import { sceneOf } from "../drawing/scene";
import { toBase64 } from "../drawing/transfer/base64";
import { Packer } from "../drawing/transfer/packing";
import type { Loaded } from "../host/job-types";
import { type Figures, type PreviewRequests, type Scene, STATUS_CHANGED } from "../preview-protocol";
import { dataPlaceOf } from "../report/data-place";
import { requestLabel } from "../report/text/clauses";
import type { Result } from "../solvers/result";
import { editsForAction, Refusal } from "./preview-actions";
import { targetAt } from "./preview-scene";
import { isSameData } from "./same-data";
import type { SolveStates } from "./solve-state";

type Method = keyof PreviewRequests extends `geoset/preview/${infer Name}` ? Name : never;
type Params<M extends Method> = PreviewRequests[`geoset/preview/${M}`]["params"];
type Reply<M extends Method> = PreviewRequests[`geoset/preview/${M}`]["result"];

/** A viewer that closes abandons its transfers, so the oldest ones are dropped. */
const MAX_TRANSFERS = 8;

/** What a document's previews were last told of. It stays fetchable while the solver moves on. */
interface Announced {
  readonly loaded: Loaded;
  readonly scene: Scene;
  readonly sceneId: string;
  readonly results: readonly (Result | undefined)[];
}

export function registerPreviewService(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  states: SolveStates,
): void {
  const service = new PreviewService(
    documents,
    states,
    (uri) => void connection.sendNotification(STATUS_CHANGED, { uri }),
  );
  for (const method of ["status", "open", "read", "place", "target", "edit", "solve"] as const) {
    connection.onRequest(`geoset/preview/${method}`, (params: unknown): unknown => service[method](params as never));
  }
}

export class PreviewService {
  private readonly announced = new Map<string, Announced>();
  private readonly awaitingChange = new Set<string>();
  private readonly figures = new WeakMap<Result, Figures>();
  private readonly transfers = new Map<number, { uri: string; packer: Packer }>();
  private lastTransfer = 0;

  constructor(
    private readonly documents: Pick<TextDocuments<TextDocument>, "get">,
    private readonly states: SolveStates,
    notify: (uri: string) => void,
  ) {
    states.onChange((uri) => {
      if (!states.get(uri)) this.forget(uri);
      if (this.awaitingChange.delete(uri)) notify(uri);
    });
  }

  status({ uri }: Params<"status">): Reply<"status"> {
    this.awaitingChange.add(uri);
    const state = this.states.get(uri);
    if (!state) return { phase: "idle", stale: false, solves: [] };
    const { phase, message, stale, loaded, results, provisional } = state;
    if (!loaded) return { phase, message, stale, solves: [] };
    const { sceneId } = this.announce(uri, loaded, results);
    const solves = loaded.requests.map((request, index) => {
      const { problem, algorithm, budget } = request;
      const figures = results[index] && { ...this.figuresOf(loaded, results[index]), isProvisional: provisional };
      return { problem, algorithm, budget, label: requestLabel(request), figures };
    });
    return { phase, message, stale, sceneId, solves };
  }

  open(query: Params<"open">): Reply<"open"> | Promise<Reply<"open">> {
    const { uri, sceneId, resultId, part, budget } = query;
    const announced = this.announced.get(uri);
    if (announced?.sceneId !== sceneId) return null;
    if (part === "scene") return this.startTransfer(uri, announced.scene);
    if (part === "trial") return this.openTrial(query, announced.loaded);
    const result = announced.results.find((result) => result && this.figures.get(result)?.id === resultId);
    if (!result) return null;
    const { instance } = announced.loaded;
    if (part === "step") return this.startTransfer(uri, stepOf(instance, result, budget, resultId!));
    return this.startTransfer(uri, part === "answer" ? drawnAnswer(instance, result) : result[part]);
  }

  read({ transfer }: Params<"read">): Reply<"read"> {
    const packer = this.transfers.get(transfer)?.packer;
    if (!packer) return null;
    const chunk = packer.next();
    if (packer.finished) this.transfers.delete(transfer);
    return toBase64(chunk);
  }

  place({ uri, sceneId, item }: Params<"place">): Reply<"place"> {
    const current = this.current(uri);
    if (current?.sceneId !== sceneId) return null;
    const { instance } = current.loaded;
    if (item.index >= instance[item.side].count) return null;
    const row = dataPlaceOf(batchOf(instance, item.side, item.index), item.index);
    if (row?.line !== undefined) return { uri: URI.file(row.path).toString(), line: row.line };
    const line = this.states.currentLine(uri, instance[item.side].lines[item.index]);
    return line === undefined ? null : { uri, line };
  }

  target({ uri, line }: Params<"target">): Reply<"target"> {
    const current = this.current(uri);
    const loadedLine = this.states.loadedLine(uri, line);
    if (!current || loadedLine === undefined) return null;
    const target = targetAt(current.loaded.instance, current.loaded.requests, loadedLine);
    return target ? { sceneId: current.sceneId, target } : null;
  }

  edit({ uri, sceneId, action }: Params<"edit">): Reply<"edit"> {
    const document = this.documents.get(uri);
    const current = this.current(uri);
    if (!document || current?.sceneId !== sceneId || this.states.get(uri)?.stale) return null;
    const lines = document.getText().split(/\r\n|\r|\n/);
    const currentLine = (line: number): number | undefined => this.states.currentLine(uri, line);
    try {
      const edits = editsForAction({ instance: current.loaded.instance, lines, currentLine }, action);
      return edits ? { version: document.version, edits } : null;
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error.message };
      throw error;
    }
  }

  solve({ uri, ...options }: Params<"solve">): Reply<"solve"> {
    this.states.solve(uri, options);
    return null;
  }

  /** Lines are followed from the newest reading, which may be newer than the last status. */
  private current(uri: string): Announced | undefined {
    const loaded = this.states.get(uri)?.loaded;
    return loaded && this.announce(uri, loaded, this.announced.get(uri)?.results ?? []);
  }

  private announce(uri: string, loaded: Loaded, results: Announced["results"]): Announced {
    const previous = this.announced.get(uri);
    const scene = previous?.loaded === loaded ? previous.scene : sceneOf(loaded.instance);
    const sceneId = previous && isSameData(previous.scene, scene) ? previous.sceneId : crypto.randomUUID();
    const announced = { loaded, scene, sceneId, results: [...results] };
    this.announced.set(uri, announced);
    return announced;
  }

  private figuresOf({ instance }: Loaded, result: Result): Figures {
    const figures = this.figures.get(result) ?? figuresOf(instance, result, crypto.randomUUID());
    this.figures.set(result, figures);
    return figures;
  }

  private async openTrial({ uri, trial }: Params<"open">, { instance }: Loaded): Promise<Reply<"open">> {
    if (!trial || !this.states.tryOut || this.states.get(uri)?.stale) return null;
    const moved = movedItem(instance, trial.item, trial.change);
    const result = await this.states.tryOut(uri, trial.solve, moved);
    if (!result) return null;
    const changed = withMoved(instance, moved);
    const figures = { ...figuresOf(changed, result, crypto.randomUUID()), isProvisional: true };
    return this.startTransfer(uri, { answer: drawnAnswer(changed, result), figures });
  }

  private startTransfer(uri: string, value: unknown): Reply<"open"> {
    const packer = new Packer(value);
    const transfer = ++this.lastTransfer;
    if (!packer.finished) this.transfers.set(transfer, { uri, packer });
    if (this.transfers.size > MAX_TRANSFERS) this.transfers.delete(Math.min(...this.transfers.keys()));
    return { transfer, layout: packer.layout };
  }

  private forget(uri: string): void {
    this.announced.delete(uri);
    for (const [transfer, open] of this.transfers) if (open.uri === uri) this.transfers.delete(transfer);
  }
}
