// Preloaded with --import, it makes the disk fail halfway through a file. DISK_FAULT is "HOW N": from the Nth file
// on, writing fails with the error code HOW or, for "stall", prints that word and never ends.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const [how, from] = process.env.DISK_FAULT.split(" ");
const { writeFile } = fs;
let files = 0;

fs.writeFile = (file, bytes, done) => {
  if (++files < Number(from)) return writeFile(file, bytes, done);
  fs.writeSync(file, Buffer.from(bytes).subarray(0, bytes.length >> 1));
  if (how === "stall") {
    console.error("stall");
    setInterval(() => {}, 1000);
  } else done(Object.assign(new Error(how), { code: how }));
};
syncBuiltinESMExports();
