// A ZIP writer that is pulled from. yazl pushes, and its work for each entry grows with the entries before it.
import { promisify } from "node:util";
import { crc32, deflateRaw, deflateRawSync } from "node:zlib";

export interface ZipEntry {
  path: string;
  modifiedAt: number;
  /** Text is compressed. Attached files mostly are already, and pass through as they are read. */
  data: string | (() => AsyncIterable<Uint8Array>);
}

type Field = [bytes: 2 | 4 | 8, value: number];

interface Packed {
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  bytes: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

const [STORED, DEFLATED] = [0, 8];
const VERSION = 45;
const MADE_ON_UNIX = 0x300;
const PLAIN_FILE = 0o100644 * 0x10000;
const UTF8_NAMES = 0x800;
/** A field that is full says that the real value is in a ZIP64 record. */
const [FULL_16, FULL_32] = [0xffff, 0xffffffff];

/** Up to here, compressing takes less time than handing the work to another thread. */
const SMALL = 32 * 1024;
const RECORDS_PER_BLOCK = 500;

/** No one entry may reach 4 GB. The archive may, and may have any number of entries. */
export async function* zip(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const directory: Buffer[] = [];
  let records: Buffer[] = [];
  let [offset, count] = [0, 0];

  for await (const { path, modifiedAt, data } of entries) {
    const name = Buffer.from(path);
    const packed = await (typeof data === "string" ? compressed(Buffer.from(data)) : stored(data));
    const common = commonFields(packed, modifiedAt, name);
    const header = Buffer.concat([pack([4, 0x04034b50]), common, pack([2, 0]), name]);
    yield header;
    yield* packed.bytes;

    records.push(directoryRecord(common, name, offset));
    offset += header.length + packed.packedSize;
    if (++count % RECORDS_PER_BLOCK > 0) continue;
    // A small buffer keeps alive the whole pool that it was cut from.
    directory.push(Buffer.concat(records));
    records = [];
  }

  directory.push(Buffer.concat(records));
  yield* directory;
  yield ending(
    count,
    directory.reduce((size, block) => size + block.length, 0),
    offset,
  );
}

async function compressed(text: Buffer): Promise<Packed> {
  const bytes =
    text.length <= SMALL ? deflateRawSync(text, { chunkSize: 1024 }) : await promisify(deflateRaw)(text);
  return {
    method: DEFLATED,
    checksum: crc32(text),
    size: text.length,
    packedSize: bytes.length,
    bytes: [bytes],
  };
}

/** Reads the file twice, since some unpackers need the checksum of a stored file ahead of it. */
async function stored(open: () => AsyncIterable<Uint8Array>): Promise<Packed> {
  let [checksum, size] = [0, 0];
  for await (const chunk of open()) {
    checksum = crc32(chunk, checksum);
    size += chunk.length;
  }
  return { method: STORED, checksum, size, packedSize: size, bytes: open() };
}

/** What an entry's header and its record in the directory both say. */
function commonFields({ method, checksum, size, packedSize }: Packed, time: number, name: Buffer): Buffer {
  return Buffer.concat([
    pack([2, VERSION], [2, UTF8_NAMES], [2, method], [4, dosTime(time)]),
    pack([4, checksum], [4, packedSize], [4, size], [2, name.length]),
  ]);
}

function directoryRecord(common: Buffer, name: Buffer, offset: number): Buffer {
  const extra = offset >= FULL_32 ? pack([2, 1], [2, 8], [8, offset]) : pack();
  return Buffer.concat([
    pack([4, 0x02014b50], [2, MADE_ON_UNIX | VERSION]),
    common,
    pack([2, extra.length], [2, 0], [2, 0], [2, 0], [4, PLAIN_FILE], [4, Math.min(offset, FULL_32)]),
    name,
    extra,
  ]);
}

function ending(count: number, size: number, offset: number): Buffer {
  const shortCount: Field = [2, Math.min(count, FULL_16)];
  const classic = Buffer.concat([
    pack([4, 0x06054b50], [4, 0], shortCount, shortCount),
    pack([4, size], [4, Math.min(offset, FULL_32)], [2, 0]),
  ]);
  if (count < FULL_16 && offset < FULL_32) return classic;
  return Buffer.concat([
    pack([4, 0x06064b50], [8, 44], [2, MADE_ON_UNIX | VERSION], [2, VERSION], [8, 0]),
    pack([8, count], [8, count], [8, size], [8, offset]),
    pack([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]),
    classic,
  ]);
}

/** The format counts from 1980 to 2107, in steps of two seconds, by the local clock. */
function dosTime(instant: number): number {
  const time = new Date(Math.min(Math.max(instant, Date.UTC(1980, 0, 2)), Date.UTC(2107, 0)));
  const day = ((time.getFullYear() - 1980) << 9) | ((time.getMonth() + 1) << 5) | time.getDate();
  return day * 0x10000 + ((time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1));
}

function pack(...fields: Field[]): Buffer {
  const buffer = Buffer.allocUnsafe(fields.reduce((length, [bytes]) => length + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    at = bytes === 8 ? buffer.writeBigUInt64LE(BigInt(value), at) : buffer.writeUIntLE(value, at, bytes);
  }
  return buffer;
}
