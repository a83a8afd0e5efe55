const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'another program, such as Excel, has it open, or permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EBUSY', 'another program, such as Excel, has it open'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['ELOOP', 'its links go round in a circle'],
]);

/** Why the system refused a file, in plain words. VS Code gives the system's code only within its message. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as Error & { code?: string };
  return CAUSES.get(code) ?? CAUSES.get(/\b(E[A-Z]+): /.exec(message)?.[1] ?? '') ?? message;
}
