import type { ReadFailure } from "../../data/data-files";
import type { Threads } from "../host";
import type { Job, JobEnd } from "../job-types";
import type { Message, Order } from "../messages";
import { failure } from "../pool";
import { MOST_SIBLINGS, notAFile, notFound, unreadable, UNTRUSTED } from "../read-failures";
import { type EditorFiles, MOST_VIRTUAL_BYTES } from "./editor-files";
import { folderOf, isWithin, uriOf } from "./paths";

/** What a format will ask for next. Each file that is not foreseen costs one more start of the order. */
const COMPANIONS: [RegExp, string[]][] = [
  [/\.shp$/, [".dbf", ".prj", ".cpg"]],
  [/\.gpkg$/, [".gpkg-wal"]],
];

const TOO_LARGE: ReadFailure = {
  code: "file-too-large",
  message:
    `Data files that are not on a disk have a limit of ${MOST_VIRTUAL_BYTES / 1e6} MB together. ` +
    "Leave out what is not needed, or open a local folder in desktop VS Code.",
};

/** The same threads, whose orders can also read the editor's files. */
export function fetching(threads: Threads, editor: EditorFiles): Threads {
  return {
    cores: threads.cores,
    warm: () => threads.warm(),
    run: (order, onMessage) => runFetching(threads, editor, order, onMessage),
    resident() {
      const resident = threads.resident();
      return { ...resident, run: (order, onMessage) => runFetching(resident, editor, order, onMessage) };
    },
  };
}

function runFetching(
  threads: Pick<Threads, "run">,
  editor: EditorFiles,
  order: Order,
  onMessage: (message: Message) => void,
): Job {
  if (!editor.isOffered()) return threads.run(order, onMessage);
  const fetched = new Fetched(editor, "allowedFolders" in order ? order.allowedFolders : undefined);
  let isStopped = false;
  let interrupt: () => void;
  const attempt = async (): Promise<JobEnd> => {
    while (!isStopped) {
      let missing: readonly string[] | undefined;
      const job = threads.run({ ...order, fetched: fetched.files }, (message) => {
        if (message.kind === "missing") missing = message.paths;
        else onMessage(message);
      });
      interrupt = job.stop;
      const end = await job.ended;
      if (!missing || end.kind !== "finished") return end;
      if (isStopped) break;
      // A stop does not wait for a slow file system.
      await new Promise<void>((resolve, reject) => fetched.add(missing!).then((interrupt = resolve), reject));
    }
    return { kind: "stopped" };
  };
  const stop = (): void => {
    isStopped = true;
    interrupt();
  };
  return { ended: attempt().catch(failure), stop };
}

/** The files of one order. */
class Fetched {
  readonly files = new Map<string, Uint8Array | ReadFailure>();
  private room = MOST_VIRTUAL_BYTES;

  constructor(
    private readonly editor: EditorFiles,
    private readonly allowedFolders?: readonly string[],
  ) {}

  async add(paths: readonly string[]): Promise<void> {
    const companions = paths.flatMap((path) =>
      COMPANIONS.flatMap(([ending, others]) => (ending.test(path) ? others.map((to) => path.replace(ending, to)) : [])),
    );
    const wanted = [...new Set([...paths, ...companions])].filter((path) => !this.files.has(path));
    const fetchOne = async (path: string): Promise<unknown> =>
      this.files.set(path, await this.fetch(path).catch((error: Error) => unreadable(error.message)));
    await Promise.all(wanted.map(fetchOne));
  }

  private async fetch(path: string): Promise<Uint8Array | ReadFailure> {
    if (!(await mayRead(this.editor, path, this.allowedFolders)))
      return { code: "file-not-allowed", message: UNTRUSTED };
    const facts = await this.editor.stat(uriOf(path));
    if (!facts) {
      const entries = await this.editor.list(uriOf(folderOf(path))).catch(() => []);
      const siblings = entries.flatMap(({ name, isFolder }) => (isFolder ? [] : name)).slice(0, MOST_SIBLINGS);
      return { ...notFound(path), siblings };
    }
    if (facts.isFolder) return notAFile(path, "folder");
    if (facts.size > this.room) return TOO_LARGE;
    this.room -= facts.size;
    return this.editor.read(uriOf(path));
  }
}

/** The editor does not tell where a link leads, so none is followed where that matters. */
export async function mayRead(editor: EditorFiles, path: string, allowedFolders?: readonly string[]): Promise<boolean> {
  if (!allowedFolders) return true;
  const home = allowedFolders.find((folder) => isWithin(path, folder));
  if (home === undefined) return false;
  for (let part = path; part.length > home.length; part = folderOf(part)) {
    if ((await editor.stat(uriOf(part)))?.isLink) return false;
  }
  return true;
}
