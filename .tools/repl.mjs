// `npm run repl`: ts-node with the library imported and a sample loaded.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { createRepl, register } = require('ts-node');
const names = Object.keys(require('../dist/index.js')).join(', ');

console.log(`Imported: ${names}.\nhrv is a simulated night with apnea. Try hrv.analyze().indexTable()`);
const repl = createRepl();
repl.setService(register({ ...repl.evalAwarePartialHost }));
repl.start();
// Only a started prompt has `require`, and only code that it compiled itself is known to its type checker.
repl.evalCode(`import { ${names} } from './dist/index.js';\nlet hrv = datasets.load('apnea');\n`);
