// The script of an exported page.
import "./page.css";
import { type Plan, PLAN_ID } from "../../../server/src/drawing/plan";
import { fromBase64 } from "../../../server/src/drawing/transfer/base64";
import { unpack } from "../../../server/src/drawing/transfer/packing";
import type { Layout } from "../../../server/src/preview-protocol";
import { Page } from "./page";

/** The first line is the layout, and each other line a chunk. */
function readPlan(): Plan {
  const [first, ...chunks] = document.getElementById(PLAN_ID)!.textContent.split("\n").map(fromBase64);
  const layout = JSON.parse(new TextDecoder().decode(first)) as Layout;
  const bytes = new Uint8Array(layout.byteLength);
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return unpack(layout, bytes.buffer) as Plan;
}

new Page(readPlan()).show();
