// A tile server on loopback, which draws a grid of streets and notes what it is asked.
import { once } from "node:events";
import { createServer } from "node:http";

export async function startTileServer() {
  const tiles = { requests: [], isFailing: false };
  const server = createServer(({ url, headers }, response) => {
    tiles.requests.push({ url, headers });
    if (tiles.isFailing) return response.writeHead(503).end();
    response.writeHead(200, { "Content-Type": "image/svg+xml", "Cache-Control": "max-age=604800" });
    response.end(`<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256">
      <path d="M0 0h256v256H0z" fill="#e8e0d8"/><path d="M80 80h96v96H80z" fill="#c8facc"/>
      <path d="M64 0v256M192 0v256M0 64h256M0 192h256" stroke="#fff" stroke-width="9"/>
      <text x="128" y="132" text-anchor="middle" font-size="11">${url.replace(/[^\d/]/g, "")}</text></svg>`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => server.close().closeAllConnections();
  return Object.assign(tiles, { origin, template: `${origin}/{z}/{x}/{y}.png`, close });
}
