// Windows starts a batch file, such as npm.cmd, only through cmd.exe, which reads the command line by its own rules.

/**
 * Within quotes, cmd takes everything literally but `%`, also when the batch file passes its arguments on.
 * An empty slice of a variable after each `%` keeps two of them from enclosing a name.
 */
function quoted(word) {
  if (/[\r\n\0]/.test(word)) throw new Error(`A batch file cannot be given ${JSON.stringify(word)}.`);
  const escaped = word.replace(/(\\*)("|$)/g, "$1$1$2$2").replaceAll("%", "%%cd:~,%");
  return `"${escaped}"`;
}

/** What to give `spawn` so that the program receives exactly these arguments. */
export function invocationOf(program, args) {
  if (!/\.(cmd|bat)$/i.test(program)) return { command: program, args };
  const line = [program, ...args].map(quoted).join(" ");
  return { command: "cmd.exe", args: ["/d", "/e:on", "/v:off", "/s", "/c", `"${line}"`], isVerbatim: true };
}
