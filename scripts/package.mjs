// npm run package [-- PATH]. Writes the .vsix.
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { ROOT, runMain, runNode, SetupError } from "./lib/system.mjs";

const MAX_BYTES = 6_000_000;
const NPM_ONLY = ["bin", "exports", "files", "scripts", "devEngines", "devDependencies"];

/**
 * Where there is no repository for relative addresses to point into, links become text and pictures are left out.
 * An extension's page loads a picture only over HTTPS, and shows any other as broken.
 */
function selfContained(markdown) {
  return markdown.replace(/(!?)\[([^\]]*)\]\((?!\w+:|#)[^)]+\)/g, (_link, isImage, text) => (isImage ? "" : text));
}

await runMain(async () => {
  ensureDependencies();
  runNode("scripts/build.mjs", ["--release"]);
  const { createVSIX, listFiles, PackageManager } = await import("@vscode/vsce");
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const packagePath = resolve(process.argv[2] ?? join(ROOT, `${manifest.name}-${manifest.version}.vsix`));
  const hosted = Boolean(manifest.repository);

  // vsce refuses a manifest with npm's `files` beside a .vscodeignore, so it packs a copy without them.
  const copy = mkdtempSync(join(tmpdir(), "geoset-package-"));
  try {
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    for (const file of files) cpSync(join(ROOT, file), join(copy, file));
    for (const key of NPM_ONLY) delete manifest[key];
    writeFileSync(join(copy, "package.json"), JSON.stringify(manifest, null, 2));
    if (!hosted) writeFileSync(join(copy, "README.md"), selfContained(readFileSync(join(ROOT, "README.md"), "utf8")));
    writeFileSync(join(copy, ".vscodeignore"), "");
    await createVSIX({
      cwd: copy,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: hosted,
    });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES) throw new SetupError(`${packagePath} has ${size} bytes, and must stay under ${MAX_BYTES}.`);
});
