import { installExtension } from './code-server.js';

/** Packages and installs the extension once for the whole run. */
export default function setup() {
  const { extensions, remove } = installExtension();
  process.env.ALLOC_EXTENSIONS = extensions;
  return remove;
}
