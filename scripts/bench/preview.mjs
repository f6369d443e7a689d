// The preview in a real VS Code: the time to a first picture, and the frames while panning, as the input grows.
/* global document, MutationObserver, requestAnimationFrame */
import { currentPreview, openPreview } from "../../test/support/preview.mjs";
import { launchVSCode, until } from "../../test/support/vscode.mjs";

const COUNTS = [100_000, 1_000_000];
const LOADS = { sparse: () => 30, dense: (count) => count / 100 };
const PAN_MS = 2500;

/** As many disks as points, each holding about `load` of them. The first answer is enough to draw. */
function instance(count, load) {
  const radius = (1000 * Math.sqrt(load / count / Math.PI)).toFixed(3);
  return `points random ${count} in (0, 0) (1000, 1000) seed 1
disks random ${count} in (0, 0) (1000, 1000) seed 2 radius ${radius}
solve set-cover within 1ms
`;
}

/** From being told of a solved file to its picture, with all of its geometry still to be sent. */
async function firstPicture(code, preview, file) {
  await preview.frame.evaluate((file) => {
    let start;
    globalThis.firstPicture = new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (document.body.dataset.file !== file) return;
        start ??= performance.now();
        if (document.body.dataset.painted !== "answer") return;
        observer.disconnect();
        resolve(performance.now() - start);
      }).observe(document.body, { attributes: true });
    });
  }, file);
  await code.open(file);
  return preview.frame.evaluate(() => globalThis.firstPicture);
}

/** The times between frames, sorted, while the mouse drags the picture in circles. */
async function pan(preview) {
  const { x, y, width, height } = await preview.box();
  const at = (turn) => [x + width / 2 + 80 * Math.cos(turn), y + height / 2 + 80 * Math.sin(turn)];
  await preview.mouse.move(...at(0));
  await preview.mouse.down();
  await preview.mouse.move(...at(0.1));
  let frames;
  const recording = preview.frame.evaluate(async (duration) => {
    const times = [performance.now()];
    while (times.at(-1) - times[0] < duration) {
      await new Promise(requestAnimationFrame);
      times.push(performance.now());
    }
    return times.slice(1).map((time, i) => time - times[i]);
  }, PAN_MS);
  void recording.then((recorded) => (frames = recorded));
  for (let turn = 0.2; !frames; turn += 0.1) await preview.mouse.move(...at(turn));
  await preview.mouse.up();
  return frames.sort((a, b) => a - b);
}

async function measure(code, preview, file) {
  // Solved behind the preview's back, so that the solver's time is not counted.
  await code.evaluate(async (vscode, path) => void (await vscode.workspace.openTextDocument(path)), code.path(file));
  await until(
    async () => (await code.diagnostics(file)).some(({ severity }) => severity === "information"),
    file,
    300_000,
  );
  const first = await firstPicture(code, preview, file);
  await preview.settled();
  const frames = await pan(preview);
  await code.open("start.geoset");
  await currentPreview(code, "start.geoset");
  return { first, median: frames[frames.length >> 1], slow: frames[Math.floor(0.95 * frames.length)] };
}

const code = await launchVSCode({
  files: { "start.geoset": instance(100, 10) },
  webgl: false,
});
try {
  const preview = await openPreview(code, "start.geoset");
  const rows = [];
  for (const [name, load] of Object.entries(LOADS)) {
    let base;
    for (const count of COUNTS) {
      const file = `${name}-${count}.geoset`;
      code.writeFile(file, instance(count, load(count)));
      const { first, median, slow } = await measure(code, preview, file);
      base ??= { first, slow };
      rows.push({
        instance: `${name}, ${count.toLocaleString("en-US")}`,
        "first picture ms": Math.round(first),
        "× first": Number((first / base.first).toFixed(1)),
        "frame ms, median": Math.round(median),
        "frame ms, 95%": Math.round(slow),
        "× frame": Number((slow / base.slow).toFixed(1)),
      });
    }
  }
  console.table(rows);
} finally {
  await code.close();
}
