import { Unzip, UnzipInflate } from "fflate";
import { InputError } from "../../text/input-error.js";
import { checkUnpackedSize, joined } from "./unpack.js";

/** Deflate packs at most about 1,000 to 1, so a step cannot overshoot the limit by much. */
const STEP = 16_384;

/** The wanted files of a zip archive, by their names in lower case. */
export function unzip(bytes: Uint8Array, wanted: RegExp): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let size = 0;
  const archive = new Unzip((file) => {
    const name = file.name.toLowerCase().replaceAll("\\", "/");
    if (!wanted.test(name)) {
      return;
    }
    // The stated size gives a quick refusal. It may be false or absent, so the bytes are counted too.
    checkUnpackedSize(size + (file.originalSize ?? 0));
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) {
        throw error;
      }
      size += chunk.length;
      checkUnpackedSize(size);
      chunks.push(chunk);
      if (isLast) {
        files.set(name, joined(chunks.splice(0)));
      }
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let start = 0; start < bytes.length; start += STEP) {
      archive.push(bytes.subarray(start, start + STEP), start + STEP >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError("The zip archive is damaged or cut short.");
  }
  return files;
}
