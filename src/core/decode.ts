/** By the byte-order mark, or by the zero byte that each digit and Latin letter has in UTF-16. */
export function utf16Encoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 200);
  let [low, high] = [0, 0];
  for (let i = 0; i < 2 * pairs; i += 2) {
    if (bytes[i]! > 0 && bytes[i + 1] === 0) low++;
    if (bytes[i] === 0 && bytes[i + 1]! > 0) high++;
  }
  return low > 0.8 * pairs ? 'utf-16le' : high > 0.8 * pairs ? 'utf-16be' : null;
}

/** As UTF-16 if it is that, else as UTF-8 if that is valid, else as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, Node 20 decodes Windows-1252 as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
