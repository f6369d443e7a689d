const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  EISDIR: "it is a folder",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is larger than the system allows",
  EROFS: "the disk is read-only",
  ERR_INVALID_ARG_VALUE: "its name holds a character that no file name can",
  ERR_UNC_HOST_NOT_ALLOWED:
    "VS Code does not allow its network host. Add the host to the setting security.allowedUNCHosts, and restart VS Code",
};

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && ("syscall" in error || ("code" in error && String(error.code) in REASONS));
}

/** Why a file could not be used, as the end of a sentence. */
export function systemReason(error: NodeJS.ErrnoException): string {
  return REASONS[error.code ?? ""] ?? error.message;
}
