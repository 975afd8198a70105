// Compiles generator/ and templates/ into dist/, skipping files that are up to date.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const TEST_CODE = /\.test(-d)?\.ts$|(^|[\\/])(testing|fixtures)[\\/]/;

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesUnder = (folder) => (modified(folder) ? readdirSync(folder, { recursive: true }) : []);

// Another command may be loading dist/ at this moment, so it must never see half a file.
function writeAtomically(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, text);
  renameSync(`${file}.${process.pid}`, file);
}

for (const folder of ['generator', 'templates']) {
  for (const file of filesUnder(join(root, folder))) {
    if (!file.endsWith('.ts') || file.endsWith('.d.ts') || TEST_CODE.test(file)) continue;
    const source = join(root, folder, file);
    const output = join(dist, folder, file.slice(0, -'.ts'.length));
    if (modified(`${output}.js`) > modified(source)) continue;

    const { transformSync } = await import('oxc-transform');
    const { code, declaration, errors } = transformSync(source, readFileSync(source, 'utf8'), {
      typescript: { onlyRemoveTypeImports: true, declaration: {} },
    });
    if (errors.length > 0) {
      for (const error of errors) console.error(error.codeframe ?? `${source}: ${error.message}`);
      process.exitCode = 1;
    }
    writeAtomically(`${output}.d.ts`, declaration ?? '');
    if (code) writeAtomically(`${output}.js`, code);
  }

  for (const file of filesUnder(join(dist, folder))) {
    const source = file.replace(/\.(js|d\.ts)$/, '.ts');
    if (source !== file && !modified(join(root, folder, source))) rmSync(join(dist, folder, file), { force: true });
  }
}
