// Everything that needs Node. Browser bundlers swap this file for browser.ts, so import only through it.
export {
  bundledPath,
  fileExists,
  fileSize,
  listFiles,
  readBytes,
  readRange,
  writeAtomically,
} from './files.js';
export { loadVega, svgToPdf, svgToPng, vegaScripts } from './graphics.js';
export { openPage } from './open-page.js';
export { libraries } from './libraries.js';
export { digest } from './digest.js';
export { isFolder, matchFiles } from './patterns.js';
export { openProgressBar } from './terminal.js';
export { countProcessors, openThread, serveTasks } from './workers.js';
export { hashFile, writeStream } from './streams.js';
