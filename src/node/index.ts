export { read3dmFile, write3dmFile } from "./files";
