// A zip archive, read by its central directory and held to its checksums.
import { crc32, inflateRawSync } from 'node:zlib';
import { checkFileLimit, spend } from '../reading/limits.js';

/** A 32-bit field holds this when its value is in the ZIP64 record. */
const SEE_ZIP64 = 0xffffffff;

export function isZip(bytes: Buffer): boolean {
  return ['504b0304', '504b0506'].includes(bytes.toString('hex', 0, 4));
}

/** Unpacks the file whose entry in the directory starts at `entry`. */
function unpack(bytes: Buffer, entry: number): Buffer {
  let extra = entry + 46 + bytes.readUInt16LE(entry + 28);
  const fields = [24, 20, 42].map((at) => bytes.readUInt32LE(entry + at));
  while (fields.includes(SEE_ZIP64) && bytes.readUInt16LE(extra) !== 1)
    extra += 4 + bytes.readUInt16LE(extra + 2);
  const [size, packedSize, header] = fields.map((field) =>
    field === SEE_ZIP64 ? Number(bytes.readBigUInt64LE((extra += 8) - 4)) : field,
  );
  spend('bytes when unpacked', size);
  const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
  const packed = bytes.subarray(start, start + packedSize);
  const isStored = bytes.readUInt16LE(entry + 10) === 0;
  // The size that was declared may be a lie, so it bounds what is unpacked.
  const data = isStored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
  if (data.length === size && crc32(data) === bytes.readUInt32LE(entry + 16)) return data;
  throw new RangeError('A file does not match its checksum.');
}

/** How to unpack each file, by its name in lower case. Damage throws an ordinary error. */
export function filesIn(bytes: Buffer): Map<string, () => Buffer> {
  const end = bytes.lastIndexOf('504b0506', undefined, 'hex');
  if (end < 0) throw new RangeError('The archive has no directory.');
  let [count, at] = [bytes.readUInt16LE(end + 10), bytes.readUInt32LE(end + 16)];
  if (end >= 20 && bytes.readUInt32LE(end - 20) === 0x07064b50) {
    const record = Number(bytes.readBigUInt64LE(end - 12));
    [count, at] = [32, 48].map((field) => Number(bytes.readBigUInt64LE(record + field)));
  }
  checkFileLimit('packed parts', count);
  const files = new Map<string, () => Buffer>();
  while (files.size < count) {
    const entry = at;
    const [name, extra, comment] = [28, 30, 32].map((field) => bytes.readUInt16LE(entry + field));
    const path = bytes.toString('utf8', entry + 46, entry + 46 + name).replaceAll('\\', '/');
    if (bytes.readUInt32LE(entry) !== 0x02014b50 || files.has(path.toLowerCase()))
      throw new RangeError('The directory is damaged.');
    files.set(path.toLowerCase(), () => unpack(bytes, entry));
    at += 46 + name + extra + comment;
  }
  return files;
}
