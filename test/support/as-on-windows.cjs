// Loaded with --require, to give the faults that Windows gives. GEOSET_HELD is "NAME TIMES": so often does a rename
// onto that file fail. A path through a folder "unc-host" is refused, as VS Code's Node refuses a network share.
const fs = require("node:fs");
const { basename } = require("node:path");

const [held, times] = (process.env.GEOSET_HELD ?? "").split(" ");
let left = Number(times);
const { rename } = fs.promises;
fs.promises.rename = async (from, to) => {
  if (basename(to) !== held || left-- <= 0) return rename(from, to);
  throw Object.assign(new Error("EPERM: operation not permitted"), { code: "EPERM", syscall: "rename" });
};

for (const name of ["statSync", "openSync", "accessSync", "opendirSync"]) {
  const real = fs[name];
  fs[name] = (path, ...rest) => {
    if (!String(path).includes("unc-host")) return real(path, ...rest);
    throw Object.assign(new Error("UNC host 'unc-host' access is not allowed"), { code: "ERR_UNC_HOST_NOT_ALLOWED" });
  };
}
