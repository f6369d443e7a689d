// native-watchdog ends a hung extension host once its parent is gone. code-server.mjs ends the whole process group.
exports.start = () => {};
