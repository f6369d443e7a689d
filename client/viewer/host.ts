import { unpack } from "../../server/src/drawing/transfer/packing";
import type { FromViewer, Layout, PartQuery, Parts, ToViewer } from "../../server/src/preview-protocol";

declare function acquireVsCodeApi<State>(): {
  postMessage(message: FromViewer): void;
  getState(): State | undefined;
  setState(state: State): void;
};

interface Download {
  readonly finish: (value: unknown) => void;
  readonly progress?: (share: number) => void;
  layout?: Layout;
  bytes?: Uint8Array<ArrayBuffer>;
  received: number;
}

/** The viewer's only way out: messages to the extension, and the state that outlives the page. */
export class Host<State> {
  private readonly api = acquireVsCodeApi<State>();
  private readonly downloads = new Map<number, Download>();
  /** Starts at random, so that no chunk meant for the panel's last page is taken for one of ours. */
  private lastTicket = Math.floor(Math.random() * 2 ** 40);

  listen(receive: (message: ToViewer) => void): void {
    window.addEventListener("message", ({ data }: MessageEvent<ToViewer>) => {
      if ("ticket" in data) this.takeIn(data);
      else receive(data);
    });
    this.send({ type: "ready" });
  }

  send(message: FromViewer): void {
    this.api.postMessage(message);
  }

  restore(): State | undefined {
    return this.api.getState();
  }

  keep(state: State): void {
    this.api.setState(state);
  }

  /** Gives nothing if the server no longer has the part. */
  fetch<Name extends keyof Parts>(
    query: PartQuery<Name>,
    progress?: (share: number) => void,
  ): Promise<Parts[Name] | undefined> {
    return new Promise((resolve) => {
      const ticket = ++this.lastTicket;
      this.downloads.set(ticket, { finish: resolve as Download["finish"], progress, received: 0 });
      this.send({ type: "fetch", ticket, query });
    });
  }

  private takeIn(message: Extract<ToViewer, { ticket: number }>): void {
    const download = this.downloads.get(message.ticket);
    if (!download) return;
    if (message.type === "layout") {
      download.layout = message.layout;
      download.bytes = new Uint8Array(message.layout.byteLength);
    } else if (message.type === "chunk") {
      download.bytes?.set(message.bytes, download.received);
      download.received += message.bytes.length;
    }
    const { layout, bytes, received } = download;
    const intact = message.type !== "gone" && layout && bytes;
    if (intact && received < bytes.length) return download.progress?.(received / bytes.length);
    this.downloads.delete(message.ticket);
    download.finish(intact ? unpack(layout, bytes.buffer) : undefined);
  }
}
