import { bundledPath, readBytes } from '../platform/node.js';

/** The version of the installed package. */
export function packageVersion(): string {
  const manifest = new TextDecoder().decode(readBytes(bundledPath('package.json')));
  return (JSON.parse(manifest) as { version: string }).version;
}
