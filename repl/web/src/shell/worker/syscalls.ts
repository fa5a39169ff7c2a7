// Go's runtime for js/wasm reaches files through a part of Node's `fs`. This is that part, over a Disk.

import { absolute } from "../paths";
import { SystemError, type Disk, type File } from "./disk";

const constants = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };
const FILE_MODE = 0o100644;
const FOLDER_MODE = 0o040755;
const STDERR = 2;

interface Handle {
  /** None for a folder. */
  file: File | undefined;
  position: number;
  appends: boolean;
}

/** Gives a function Node's convention: a last argument is called with the error or the result. */
function withCallback<Args extends unknown[], Value>(call: (...args: Args) => Value) {
  return (...args: [...Args, (error: SystemError | null, value?: Value) => void]): void => {
    const callback = args.pop() as (error: SystemError | null, value?: Value) => void;
    let value: Value;
    try {
      value = call(...(args as unknown as Args));
    } catch (error) {
      if (!(error instanceof SystemError)) {
        throw error;
      }
      callback(error);
      return;
    }
    callback(null, value);
  };
}

function statusOf(file: File | undefined) {
  const time = file?.modified ?? 0;
  return {
    mode: file ? FILE_MODE : FOLDER_MODE,
    size: file?.data.length ?? 0,
    ino: file?.inode ?? 0,
    isDirectory: () => !file,
    ...{ atimeMs: time, mtimeMs: time, ctimeMs: time },
    ...{ dev: 1, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 4096, blocks: 0 },
  };
}

function resized(data: Uint8Array, length: number): Uint8Array {
  const copy = new Uint8Array(length);
  copy.set(data.subarray(0, length));
  return copy;
}

/** Returns the `fs` of Go's runtime. What the program writes to its standard streams goes to `print`. */
export function fileSystem(disk: Disk, print: (data: Uint8Array) => void) {
  const handles = new Map<number, Handle>();
  let lastDescriptor = STDERR;

  function handleOf(descriptor: number): Handle {
    const handle = handles.get(descriptor);
    if (!handle) {
      throw new SystemError("EBADF");
    }
    return handle;
  }

  function fileOf(descriptor: number): File {
    const { file } = handleOf(descriptor);
    if (!file) {
      throw new SystemError("EISDIR");
    }
    return file;
  }

  /** Returns the file at a path, or none if there is a folder. */
  function find(path: string): File | undefined {
    const file = disk.file(absolute(path));
    if (!file && !disk.isFolder(absolute(path))) {
      throw new SystemError("ENOENT");
    }
    return file;
  }

  function open(path: string, flags: number): number {
    const exists = disk.file(absolute(path)) !== undefined;
    if (exists && flags & constants.O_EXCL) {
      throw new SystemError("EEXIST");
    }
    if (exists && flags & constants.O_DIRECTORY) {
      throw new SystemError("ENOTDIR");
    }
    const file = !exists && flags & constants.O_CREAT ? disk.create(absolute(path)) : find(path);
    if (file && flags & constants.O_TRUNC) {
      disk.setData(file, new Uint8Array());
    }
    lastDescriptor++;
    handles.set(lastDescriptor, { file, position: 0, appends: (flags & constants.O_APPEND) !== 0 });
    return lastDescriptor;
  }

  function read(descriptor: number, buffer: Uint8Array, offset: number, length: number, at: number | null): number {
    const handle = handleOf(descriptor);
    const start = at ?? handle.position;
    const part = fileOf(descriptor).data.subarray(start, start + length);
    buffer.set(part, offset);
    if (at === null) {
      handle.position += part.length;
    }
    return part.length;
  }

  function write(descriptor: number, buffer: Uint8Array, offset: number, length: number, at: number | null): number {
    const part = buffer.subarray(offset, offset + length);
    if (descriptor <= STDERR) {
      print(part);
      return length;
    }
    const handle = handleOf(descriptor);
    const file = fileOf(descriptor);
    const start = handle.appends ? file.data.length : (at ?? handle.position);
    const data = resized(file.data, Math.max(file.data.length, start + length));
    data.set(part, start);
    disk.setData(file, data);
    if (at === null) {
      handle.position = start + length;
    }
    return length;
  }

  const stat = withCallback((path: string) => statusOf(find(path)));
  const ignore = withCallback(() => undefined); // files have neither modes nor owners
  return {
    constants,
    writeSync: (descriptor: number, buffer: Uint8Array) => write(descriptor, buffer, 0, buffer.length, null),
    open: withCallback(open),
    read: withCallback(read),
    write: withCallback(write),
    close: withCallback((descriptor: number) => handles.delete(descriptor)),
    stat,
    lstat: stat,
    fstat: withCallback((descriptor: number) => statusOf(handleOf(descriptor).file)),
    readdir: withCallback((path: string) => disk.entries(absolute(path))),
    readlink: withCallback(() => {
      throw new SystemError("EINVAL");
    }),
    ftruncate: withCallback((descriptor: number, length: number) => {
      disk.setData(fileOf(descriptor), resized(fileOf(descriptor).data, length));
    }),
    rename: withCallback((from: string, to: string) => {
      disk.rename(absolute(from), absolute(to));
    }),
    unlink: withCallback((path: string) => {
      disk.remove(absolute(path));
    }),
    mkdir: withCallback((path: string) => {
      disk.makeFolder(absolute(path));
    }),
    rmdir: withCallback((path: string) => {
      disk.removeFolder(absolute(path));
    }),
    ...{ fsync: ignore, chmod: ignore, fchmod: ignore, chown: ignore, fchown: ignore, utimes: ignore },
  };
}
