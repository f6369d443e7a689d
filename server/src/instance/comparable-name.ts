/** Names from two files match if they look alike: an accent may be composed or not, and a space may be a no-break one. */
export function comparableName(name: string): string {
  return name.normalize().replace(/[\u00a0\u2007\u202f]/g, " ");
}
