// Compiles each src/math/wasm/NAME.as to NAME-binary.ts. The result is committed, so that the source runs with
// no build; `--check` fails if it is out of date.
import asc from 'assemblyscript/asc';
import { Buffer } from 'node:buffer';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(import.meta.dirname, '../src/math/wasm');
const OPTIONS = {
  optimizeLevel: 3,
  enable: ['simd'],
  runtime: 'stub',
  importMemory: true,
  noExportMemory: true,
};

for (const file of readdirSync(folder).filter((name) => name.endsWith('.as'))) {
  const { error, stderr, binary } = await asc.compileString(
    readFileSync(resolve(folder, file), 'utf8'),
    OPTIONS,
  );
  if (error) throw new Error(String(stderr));
  const target = resolve(folder, file.replace('.as', '-binary.ts'));
  const content = `// Made from ${file} by \`npm run wasm\`.\nexport const BASE64: string =\n  '${Buffer.from(binary).toString('base64')}';\n`;
  if (!process.argv.includes('--check')) writeFileSync(target, content);
  else if (readFileSync(target, 'utf8') !== content)
    throw new Error(`${target} is out of date. Run npm run wasm.`);
}
