// Runs before `npm start`, `npm test` and the like. Its syntax is old, so that an old Node gets as far as the message.
const [major, minor] = process.versions.node.split(".").map(Number);
const isSupported = (major === 20 && minor >= 19) || (major === 22 && minor >= 13) || major >= 24;

if (!isSupported) {
  console.error(
    `Geoset's build and tests need Node.js 20.19+, 22.13+ or 24+, and this is ${process.versions.node}.\n` +
      "Install a newer one from https://nodejs.org, then run the command again.",
  );
  process.exit(1);
}
