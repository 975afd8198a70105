import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inject } from 'vitest';
import type { TargetName } from '../../templates/target.js';
import { TENON_ROOT } from '../installation.js';
import { buildModel } from '../model/build-model.js';
import type { Model, ModelOptions, OpenApiDocument } from '../model/model.js';
import { render } from '../render/render.js';
import type {} from './temporary-root.js';

export interface TestProject {
  folder: string;
  model: Model;
  /** Imports `@api/<name>`, or another of its modules, as plain Node does. */
  load(name: string, module?: string): Promise<Record<string, unknown>>;
  /** Checks the given sources, and with `generated` every package's too, under `strict`. Returns the errors. */
  typeCheck(sources: Record<string, string>, options?: { generated?: boolean }): Promise<string[]>;
}

/** An empty folder that is removed when the test run ends. */
export function temporaryFolder(): string {
  return realpathSync(mkdtempSync(join(inject('temporaryRoot'), 'project-')));
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** Fills in what every contract needs, so that a test shows only what it is about. */
export function contractOf(parts: OpenApiDocument): OpenApiDocument {
  return { openapi: '3.1.0', info: { title: 'Test', version: '1.0.0' }, paths: {}, ...parts };
}

/** Stands in for an install. Files in `<folder>/app` and the packages can then import `@api/*` and Tenon's own dependencies. */
export function linkPackages(folder: string, packages: readonly string[]): void {
  symlinkSync(join(TENON_ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  for (const importer of ['packages', 'app']) {
    const scope = join(folder, importer, 'node_modules/@api');
    mkdirSync(scope, { recursive: true });
    for (const name of packages) symlinkSync(join(folder, 'packages', name), join(scope, name), 'junction');
  }
}

/** Generates real packages from a document, in a temporary folder. */
export async function generateProject(
  document: OpenApiDocument,
  { targets = ['server', 'client'], ...options }: ModelOptions & { targets?: TargetName[] } = {},
): Promise<TestProject> {
  const model = buildModel(contractOf(document), options);
  const errors = model.diagnostics.filter((diagnostic) => diagnostic.severity === 'error');
  if (errors.length > 0) throw new Error(errors.map((error) => `${error.code}: ${error.message}`).join('\n'));

  const { files, packages } = await render(model, { scope: '@api', targets, workspace: 'none' });
  const folder = temporaryFolder();
  writeFiles(join(folder, 'packages'), Object.fromEntries(files.map((file) => [file.path, file.text])));
  writeFiles(folder, { 'package.json': '{ "type": "module" }' });
  linkPackages(folder, packages);

  return {
    folder,
    model,
    load: (name, module = 'index') => import(pathToFileURL(join(folder, 'packages', name, `dist/${module}.js`)).href),
    typeCheck: (sources, { generated = false } = {}) => {
      writeFiles(join(folder, 'app'), sources);
      const include = [...Object.keys(sources).map((path) => `app/${path}`), ...(generated ? ['packages/*/src'] : [])];
      return typeCheck(folder, include);
    },
  };
}

/** Runs TypeScript 7 under this repository's strict settings. Returns one entry per error. */
export function typeCheck(folder: string, include: string[]): Promise<string[]> {
  writeFiles(folder, { 'tsconfig.json': JSON.stringify({ extends: join(TENON_ROOT, 'tsconfig.base.json'), include }) });
  const tsc = join(TENON_ROOT, 'node_modules/typescript7/bin/tsc');
  return new Promise((resolve, reject) => {
    execFile(process.execPath, [tsc, '-p', '.', '--pretty', 'false'], { cwd: folder }, (failure, output) => {
      if (failure && !output) reject(failure);
      else resolve(output.split(/\n(?=\S)/).filter((error) => error.trim()));
    });
  });
}
