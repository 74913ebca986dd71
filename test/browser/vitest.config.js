import { defineConfig } from 'vitest/config';

// `npm run test:browser`. These files are not named *.test.js, so `npm test` needs no browser.
export default defineConfig({
  test: {
    include: ['test/browser/*.browser.js'],
    fileParallelism: false,
    // Tests wait for what they expect, so these only end one that fails. A busy machine needs them long.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
