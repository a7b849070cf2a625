import type { Range } from '../core/rules.js';
import { libraries } from '../platform/node.js';
import type { Layer } from './layers.js';

/** A picture whose pixels, row after row from the top, are positions in a palette of red, green and blue. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  readonly palette: readonly (readonly number[])[];
}

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function crc32(bytes: readonly number[]): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes[i]!;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}

function chunk(type: string, content: ArrayLike<number>): number[] {
  const body = [...type].map((letter) => letter.charCodeAt(0)).concat(Array.from(content));
  return bigEndian(content.length).concat(body, bigEndian(crc32(body)));
}

/** An indexed PNG as a data URL. */
function encodePng({ width, height, pixels, palette }: Raster): string {
  // Each row starts with its filter, 0 for none.
  const rows = new Uint8Array(height * (width + 1));
  for (let row = 0; row < height; row++)
    rows.set(pixels.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  const bytes = SIGNATURE.concat(
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, 3, 0, 0, 0]),
    chunk('PLTE', palette.flat()),
    chunk('IDAT', libraries.fflate().zlibSync(rows)),
    chunk('IEND', []),
  );
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}

/** A raster stretched over a part of the plane. A mark for each cell would be a hundred times the size. */
export function picture(raster: Raster, [x, x2]: Range, [y, y2]: Range): Layer {
  return {
    mark: { type: 'image', aspect: false },
    points: [{ x, x2, y, y2, url: encodePng(raster) }],
    encoding: { url: { field: 'url', type: 'nominal' } },
  };
}
