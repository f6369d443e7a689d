import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { diskFiles, readStart } from "../../../server/src/host/node/files";
import { replaceFile } from "../../../server/src/host/node/replace-file";
import { LIMITS } from "../../../server/src/language/limits";
import { temporaryFolders } from "../../support/cli";

const onUnix = process.platform === "win32" ? it.skip : it;

describe("data files on disk", () => {
  const folderOf = temporaryFolders();
  const read = (files, path) => {
    const outcome = files.read(files.resolve(path));
    return outcome.code ?? Buffer.from(outcome).toString();
  };

  it("reads relative to the folder, and needs one for that", () => {
    const folder = folderOf({ "data/a.csv": "x,y" });
    assert.equal(read(diskFiles(folder), "data/a.csv"), "x,y");
    assert.equal(read(diskFiles(), join(folder, "data/a.csv")), "x,y");
    assert.match(diskFiles().read("package.json").message, /Save that file first/);
    assert.deepEqual(diskFiles(folder).read(join(folder, "data/b.csv")).siblings, ["a.csv"]);
  });

  it("takes a backslash for a separator on every system", () => {
    const folder = folderOf({ "data/deep/homes.csv": "x,y" });
    assert.equal(read(diskFiles(folder), "data\\deep\\homes.csv"), "x,y");
    assert.equal(read(diskFiles(join(folder, "data"), [join(folder, "data")]), "..\\homes.csv"), "file-not-allowed");
  });

  onUnix("prefers a file that has a backslash in its name", () => {
    const folder = folderOf({ "a\\b.csv": "named so", "a/b.csv": "in a folder" });
    assert.equal(read(diskFiles(folder), "a\\b.csv"), "named so");
  });

  it("gives the start of a regular file that may be read, and of nothing else", () => {
    const folder = folderOf({ "in/a.csv": "x,y", "b.csv": "x,y" });
    const start = (path, most) => readStart(join(folder, path), most, [join(folder, "in")]);
    assert.deepEqual([start("in/a.csv", 2).length, start("in/a.csv", 99).length], [2, 3]);
    for (const path of ["b.csv", "in", "in/missing.csv", "in/a\0b"]) assert.equal(start(path, 9), undefined, path);
  });

  it("names a file geodatabase as what it is", () => {
    const folder = folderOf({ "city.gdb/a00000001.gdbtable": "" });
    assert.match(diskFiles().read(join(folder, "city.gdb")).message, /geodatabase.*GeoPackage/s);
  });

  it("refuses a folder, an impossible name and an oversize file", () => {
    const folder = folderOf({ "huge.csv": "" });
    truncateSync(join(folder, "huge.csv"), LIMITS.fileBytes + 1);
    const codes = [".", "a\0b", "huge.csv"].map((path) => read(diskFiles(folder), path));
    assert.deepEqual(codes, ["not-a-file", "file-unreadable", "file-too-large"]);
  });

  onUnix("refuses a pipe and a device without blocking", () => {
    const folder = folderOf();
    execFileSync("mkfifo", [join(folder, "pipe")]);
    assert.match(diskFiles().read(join(folder, "pipe")).message, /is a pipe/);
    assert.match(diskFiles().read("/dev/zero").message, /is a device/);
  });

  onUnix("keeps within the allowed folders, links included, and tells nothing of what is outside", () => {
    const root = folderOf({ "work/..in.csv": "in", "work-other/out.csv": "out" });
    symlinkSync(join(root, "work-other/out.csv"), join(root, "work/link.csv"));
    symlinkSync(join(root, "work-other"), join(root, "work/door"));
    symlinkSync(join(root, "work"), join(root, "alias"));
    const files = diskFiles(join(root, "work"), [join(root, "alias")]);
    assert.equal(read(files, "..in.csv"), "in");
    assert.equal(read(files, "missing.csv"), "file-not-found");
    for (const path of ["../work-other/out.csv", "link.csv", "door/out.csv", "door/missing.csv", "../missing.csv"]) {
      assert.equal(read(files, path), "file-not-allowed", path);
    }
    assert.equal(read(diskFiles(join(root, "work"), []), "..in.csv"), "file-not-allowed");
  });
});

describe("replacing a file", () => {
  const folderOf = temporaryFolders();

  it("leaves the old file whole, and no draft, when writing fails", async () => {
    const folder = folderOf({ "a.csv": "old" });
    const fill = async (draft) => {
      await writeFile(draft, "half");
      throw new Error("no more");
    };
    await assert.rejects(replaceFile(join(folder, "a.csv"), fill), /no more/);
    assert.deepEqual([readdirSync(folder), readFileSync(join(folder, "a.csv"), "utf8")], [["a.csv"], "old"]);
  });

  onUnix("writes through a link and keeps permissions", async () => {
    const folder = folderOf({ "a.csv": "old" });
    const [file, link] = [join(folder, "a.csv"), join(folder, "link.csv")];
    chmodSync(file, 0o640);
    symlinkSync(file, link);
    await assert.rejects(replaceFile(link, assert.fail, [file]), /the instance is read from it/);
    await replaceFile(link, (draft) => writeFile(draft, "new"));
    assert.deepEqual([readFileSync(file, "utf8"), statSync(file).mode & 0o777], ["new", 0o640]);
    assert.ok(lstatSync(link).isSymbolicLink());
  });
});
