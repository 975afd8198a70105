packages:
  - packages/*
  - examples/*

# Lets `npx pnpm@10 generate` work on a fresh clone.
verifyDepsBeforeRun: install

ignoredBuiltDependencies:
  - "@scarf/scarf"
  - core-js
  - esbuild
  - msw
  - protobufjs
