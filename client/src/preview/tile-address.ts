const LOOPBACK = ["localhost", "127.0.0.1"];

/** What is wrong with an address for tiles, if anything. */
export function tileProblem(template: string): string | undefined {
  const url = URL.canParse(template) ? new URL(template) : undefined;
  if (url?.protocol !== "https:" && !(url?.protocol === "http:" && LOOPBACK.includes(url.hostname)))
    return "It must start with https://, or for this computer with http://localhost or http://127.0.0.1.";
  // The name goes into the page's security policy, where other characters have meanings of their own.
  if (!/^[a-z\d.-]+$/.test(url.hostname))
    return 'It must name one server. In place of "{s}", write one of its letters, such as "a".';
  if (url.username || url.password)
    return "It cannot hold a user name or a password. A key can follow a question mark.";
  const missing = ["{z}", "{x}", "{y}"].find((field) => !template.includes(field));
  if (missing) return `It needs {z}, {x} and {y}, and has no ${missing}.`;
  const unknown = /\{(?![zxy]\})[^}]*\}?/.exec(template);
  return unknown ? `Only {z}, {x} and {y} are filled in. Replace or remove "${unknown[0]}".` : undefined;
}

export function tileOrigin(template: string): string {
  return new URL(template).origin;
}
