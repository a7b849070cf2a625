import { HRVError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';
import { concatenate } from '../compressed.js';
import { decodeText } from '../text/decode.js';

/** Where a database lies, and how patient to be with it. */
export interface Server {
  /** The address of the database's top folder, with its last slash. */
  readonly root: string;
  readonly retries: number;
  /** In s. */
  readonly timeout: number;
}

type Consume<Value> = (body: AsyncIterable<Uint8Array>) => Promise<Value>;

/** The first wait before another try, in ms. Each is twice the last, up to 64 times this. */
const FIRST_WAIT = 200;
/** In bytes: the checksums of over a million files. */
const MAX_INDEX_SIZE = 200_000_000;

/** One try. It is given up when the server has been silent for the timeout. */
async function request<Value>(url: string, timeout: number, consume: Consume<Value>): Promise<Value | null> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const waitAgain = (): void => {
    clearTimeout(timer);
    timer = setTimeout(
      () => controller.abort(new Error(`the server was silent for ${timeout} s`)),
      1000 * timeout,
    );
  };
  async function* chunks(body: ReadableStream<Uint8Array> | null): AsyncGenerator<Uint8Array> {
    const reader = body?.getReader();
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
      waitAgain();
      yield part.value;
    }
  }
  try {
    waitAgain();
    const { status, body } = await fetch(url, { signal: controller.signal });
    if (status === 200) return await consume(chunks(body));
    if (status === 404) return null;
    if (status >= 500 || status === 408 || status === 429) throw new Error(`the server answered ${status}`);
    throw new HRVError(
      'DOWNLOAD_FAILED',
      `The server answered ${status}. A database that needs an account cannot be fetched this way.`,
      { file: url },
    );
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

/** Hands a file's body to `consume`, or gives null if there is no such file. Any error but an HRVError is tried again. */
export async function fetchFile<Value>(
  { root, retries, timeout }: Server,
  name: string,
  consume: Consume<Value>,
): Promise<Value | null> {
  const url = root + name.split('/').map(encodeURIComponent).join('/');
  for (let tries = 1; ; tries++) {
    try {
      return await request(url, timeout, consume);
    } catch (error) {
      if (error instanceof HRVError) throw error;
      if (tries > retries) {
        const { message, cause } = error as Error;
        throw new HRVError(
          'DOWNLOAD_FAILED',
          `Gave up after ${tries} ${tries === 1 ? 'try' : 'tries'}: ${(cause as Error | undefined)?.message || message}. Check the connection and call again; whole files are kept.`,
          { file: url },
        );
      }
    }
    await new Promise((resolve) => setTimeout(resolve, FIRST_WAIT * Math.min(2 ** (tries - 1), 64)));
  }
}

/** The lines of one of a database's indexes, or null if it has no such file. */
export function fetchLines(server: Server, name: string): Promise<string[] | null> {
  return fetchFile(server, name, async (body) => {
    const parts: Uint8Array[] = [];
    let size = 0;
    for await (const part of body) {
      checkLimit((size += part.length), MAX_INDEX_SIZE, 'bytes in an index', 'Check the base URL.', {
        file: name,
      });
      parts.push(part);
    }
    return decodeText(concatenate(parts))
      .split(/\r\n?|\n/)
      .map((line) => line.trim())
      .filter(Boolean);
  });
}
