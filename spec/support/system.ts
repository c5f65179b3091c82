// What differs between systems. A test that cannot hold on one says why: `skip(isWindows, "...")`.
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const isWindows = process.platform === "win32";

function tryLink() {
  const folder = mkdtempSync(join(tmpdir(), "opennurbs-ts-"));
  try {
    symlinkSync("target", join(folder, "link"));
    return true;
  } catch (error) {
    if (error.code === "EPERM") return false;
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const canLink = !isWindows || tryLink();
export const NO_LINKS = "Windows makes symbolic links only for administrators and in Developer Mode";
