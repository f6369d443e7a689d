import type { ReadFailure } from "../data/data-files";
import { refusalOfFolder } from "../data/formats/unknown";

export const MOST_SIBLINGS = 1000;

export const UNTRUSTED =
  "This file lies outside the workspace, which is not trusted. Move it inside, or trust the workspace.";

export const NO_FOLDER: ReadFailure = {
  code: "file-not-found",
  message: "A relative path starts at the folder of the .geoset file. Save that file first, or give a full path.",
};

export function notFound(path: string): ReadFailure {
  return { code: "file-not-found", message: `There is no file at "${path}".` };
}

export function notAFile(path: string, kind: "folder" | "pipe" | "socket" | "device"): ReadFailure {
  const message = (kind === "folder" && refusalOfFolder(path)) || `This is a ${kind}. Name a regular file.`;
  return { code: "not-a-file", message };
}

export function unreadable(reason: string): ReadFailure {
  return { code: "file-unreadable", message: `This file cannot be read: ${reason.replace(/\.$/, "")}.` };
}
