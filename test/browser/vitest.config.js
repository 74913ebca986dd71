import { defineConfig } from 'vitest/config';

// `npm run test:browser`. These files are not named *.test.js, so `npm test` needs no browser.
export default defineConfig({
  test: {
    include: ['test/browser/*.browser.js'],
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
