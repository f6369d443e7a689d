import { Uri, type Webview } from "vscode";

/**
 * The page may run the bundled viewer and nothing else: no inline code, no frames, no connections.
 * Its images are the backdrops that it is sent, and the tiles of `tileOrigin`.
 */
export function showViewer(webview: Webview, extensionUri: Uri, tileOrigin?: string): void {
  const folder = Uri.joinPath(extensionUri, "dist", "viewer");
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(folder, file)).toString();
  const images = tileOrigin ? `blob: ${tileOrigin}` : "blob:";
  const policy = `default-src 'none'; img-src ${images}; script-src ${webview.cspSource}; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Geoset preview</title>
    <link rel="stylesheet" href="${address("main.css")}">
  </head>
  <body><script type="module" src="${address("main.js")}"></script></body>
</html>`;
}
