import { HRVError } from '../core/errors.js';
import { writeAtomically } from './files.js';

/** An opener that has not failed within this many ms is taken to be the browser itself. */
const PATIENCE_MS = 1500;

function opener(): [program: string, ...leading: string[]] {
  if (process.env.BROWSER) return [process.env.BROWSER];
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open'];
}

/** Writes a page to a new temporary folder that only the user can read, opens it in a browser and gives its path. */
export async function openPage(html: string): Promise<string> {
  const [{ spawn }, { mkdtempSync }, { tmpdir }, paths] = await Promise.all([
    import('node:child_process'),
    import('node:fs'),
    import('node:os'),
    import('node:path'),
  ]);
  const path = paths.join(mkdtempSync(paths.join(tmpdir(), 'hrvkit-')), 'page.html');
  writeAtomically(path, html);
  const [program, ...leading] = opener();
  const child = spawn(program, [...leading, path], { detached: true, stdio: 'ignore' });
  let timer: NodeJS.Timeout | undefined;
  const opened = await new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS, true);
    child.on('error', () => resolve(false)).on('exit', (code) => resolve(code === 0));
  });
  clearTimeout(timer);
  child.unref();
  if (opened) return path;
  throw new HRVError(
    'NO_BROWSER',
    `${program} could not show this page. Open it yourself, or name a browser in the environment variable BROWSER.`,
    { file: path },
  );
}
