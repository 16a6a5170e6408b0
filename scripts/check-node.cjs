// Stops on a Node that cannot build Kinemark, before a build tool fails in words of its own. The versions are Vite's.
// It is CommonJS in old syntax, so that a Node too old to parse the other scripts can still run it.
const [major, minor] = process.versions.node.split('.').map(Number);

if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  console.error(
    `Building Kinemark needs Node 20.19 or a later 20, or Node 22.12 or later, and this is ${process.versions.node}.\n` +
      'Install a newer one from https://nodejs.org. The built package runs on any Node 20 or later.',
  );
  process.exit(1);
}
