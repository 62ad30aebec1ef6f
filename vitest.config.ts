import { defineConfig } from 'vitest/config';

const patience = { testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      { test: { name: 'default', include: ['test/**/*.test.{ts,tsx}'], exclude: ['test/real-apex/**'], ...patience } },
      { test: { name: 'apex', include: ['test/real-apex/**/*.test.ts'], fileParallelism: false, ...patience } },
    ],
  },
});
