import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assetsFrom } from "../assets";

export const readAsset = assetsFrom((path) => readFileSync(join(__dirname, path), "utf8"));
