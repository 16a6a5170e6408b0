import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from './command';

/** Runs a script in a Node that claims to be another version. */
function runAs(version, script) {
  const claim = `Object.defineProperty(process.versions, 'node', { value: '${version}' })`;
  const flags = ['--import', `data:text/javascript,${encodeURIComponent(claim)}`];
  return spawnSync(process.execPath, [...flags, script], { cwd: ROOT, encoding: 'utf8' });
}

test.each(['18.20.8', '20.9.0', '20.18.3', '21.7.3', '22.11.0'])(
  'building stops on Node %s, and says why',
  (version) => {
    const { status, stderr } = runAs(version, 'scripts/build.mjs');
    expect(status).toBe(1);
    expect(stderr).toContain(
      `needs Node 20.19 or a later 20, or Node 22.12 or later, and this is ${version}.`,
    );
  },
);

test.each(['20.19.0', '22.12.0', '23.0.0', '24.1.0'])('Node %s is let through', (version) => {
  expect(runAs(version, 'scripts/check-node.cjs')).toMatchObject({ status: 0, stderr: '' });
});
