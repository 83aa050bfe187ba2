import { constants, deflateRawSync } from "node:zlib";
import { zipSync } from "fflate";

/** A ZIP whose last member really inflates to 3 GiB of zeros. Its directory gives the size as `claimedBytes`. */
export function zipBomb(name, { claimedBytes = 3 * 2 ** 30, before = {} } = {}) {
  const mebibyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  const stream = Buffer.concat([...Array(3072).fill(mebibyte), deflateRawSync("")]);
  const zip = Buffer.from(zipSync({ ...before, [name]: stream }, { level: 0 }));
  const entry = zip.lastIndexOf("PK\x01\x02", undefined, "latin1");
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(claimedBytes, entry + 24);
  return zip;
}
