/** The atlases are modules, which the preview imports. What follows this is plain JSON. */
const ATLAS_PREFIX = "export default ";

/** The files that an HTML export takes in, by name, given the text of a file in dist/. */
export function assetsFrom(readDist: (path: string) => string): (name: string) => string {
  return (name) =>
    name.endsWith(".json")
      ? readDist(`viewer/atlas/${name.replace(".json", ".js")}`).slice(ATLAS_PREFIX.length)
      : readDist(`page/${name}`);
}
