import * as vscode from "vscode";
import type { TileOffer } from "../../../server/src/preview-protocol";
import { tileOrigin, tileProblem } from "./tile-address";

const SECTION = "geoset.preview";
const LAST_ADDRESS = "lastTiles";
/** Only a suggestion: what is fetched is always what the setting says. */
const OPEN_STREET_MAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

/** The setting for street tiles, which are Geoset's only use of the network. */
export class Tiles {
  private complainedOf?: string;

  constructor(private readonly memory: vscode.Memento) {}

  /** Nothing in Restricted Mode. */
  get offer(): TileOffer | undefined {
    if (!vscode.workspace.isTrusted) return undefined;
    const settings = vscode.workspace.getConfiguration(SECTION);
    const url = String(settings.get("tiles") || "").trim();
    const problem = url && tileProblem(url);
    if (problem && url !== this.complainedOf)
      void vscode.window.showWarningMessage(`The setting ${SECTION}.tiles cannot be used. ${problem}`);
    this.complainedOf = url;
    return url && !problem ? { source: { url, attribution: String(settings.get("tilesAttribution") ?? "") } } : {};
  }

  watch(listener: () => void): vscode.Disposable {
    return vscode.Disposable.from(
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SECTION) && listener()),
      vscode.workspace.onDidGrantWorkspaceTrust(listener),
    );
  }

  async toggle(): Promise<void> {
    const { offer } = this;
    const url = offer && (offer.source ? "" : await this.askForAddress());
    if (url === undefined) return;
    await this.memory.update(LAST_ADDRESS, url || offer?.source?.url);
    const settings = vscode.workspace.getConfiguration(SECTION);
    const isOfWorkspace = settings.inspect("tiles")?.workspaceValue !== undefined;
    await settings.update("tiles", url, !isOfWorkspace);
  }

  private async askForAddress(): Promise<string | undefined> {
    const usual = this.memory.get<string>(LAST_ADDRESS) ?? OPEN_STREET_MAP;
    const { host } = new URL(tileOrigin(usual));
    const [accept, other] = ["Show Streets", "Use Another Server…"];
    const detail =
      `Geoset will fetch map pictures from ${host} over the network. That server learns your IP address and ` +
      `which places you look at. Your files are not sent. The setting ${SECTION}.tiles keeps your choice.`;
    const reply = await vscode.window.showInformationMessage(
      "Show street tiles?",
      { modal: true, detail },
      accept,
      other,
    );
    if (reply !== other) return reply && usual;
    const prompt = `The address of the tiles. Put their credit in the setting ${SECTION}.tilesAttribution.`;
    const typed = await vscode.window.showInputBox({
      prompt,
      value: usual,
      validateInput: (text) => tileProblem(text.trim()),
    });
    return typed?.trim();
  }
}
