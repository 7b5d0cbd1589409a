const os = require('node:os');
const path = require('node:path');

// Keeps the tests' resume journals and code cache out of the home folder.
process.env.XDG_STATE_HOME = path.join(os.tmpdir(), 'rowpress-test-state');
process.env.XDG_CACHE_HOME = path.join(os.tmpdir(), 'rowpress-test-cache');

/** Packages that ship as ES modules only and are imported statically, so jest has to compile them. */
const COMPILED = ['@kayahr/text-encoding', 'color-name', 'linebreak', 'unicode-trie'];

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts?(x)'],
  testTimeout: 240_000,
  // Jest's default leaves a core free, which on two cores doubles the time.
  maxWorkers: '100%',
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  // Looking `Math` up through the sandbox makes pixel loops many times slower.
  sandboxInjectedGlobals: ['Math'],
  transform: {
    '\\.[jt]sx?$': [
      '@swc/jest',
      {
        jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } },
        module: { type: 'commonjs', ignoreDynamic: true },
      },
    ],
  },
  transformIgnorePatterns: [`/node_modules/(?!(${COMPILED.join('|')})/)`, '<rootDir>/dist/'],
};
