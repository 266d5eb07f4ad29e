export const SET_UID = 0o4000;
export const SET_GID = 0o2000;
export const STICKY = 0o1000;

/** The size that the host shows for a directory. */
export const DIRECTORY_SIZE = 8192;

export interface AclEntry {
  kind: 'user' | 'group';
  id: number;
  /** Read, write and execute as 4, 2 and 1. */
  permissions: number;
}

/** Extended entries only: the base entries are the mode bits. */
export interface Acls {
  access?: AclEntry[];
  fileDefault?: AclEntry[];
  directoryDefault?: AclEntry[];
}

export interface FileTag {
  type: 'text' | 'mixed' | 'binary';
  codeset?: string;
}

/** An inode, as it is stored. Times are milliseconds on the sandbox clock. */
export interface FileNode {
  type: 'file' | 'directory' | 'symlink';
  /** Permission bits with SET_UID, SET_GID and STICKY. */
  mode: number;
  uid: number;
  gid: number;
  size: number;
  mtime: number;
  /** How many names it has. */
  links: number;
  /** Of a symbolic link. */
  target?: string;
  /** A link that names something outside the file system, and so leads nowhere in it. */
  external?: boolean;
  tag?: FileTag;
  /** The extended attributes that are on, as letters of `apsl`. Absent means `s`. */
  extattrs?: string;
  acls?: Acls;
  /** Of the root of a mounted file system: the id of the directory that it hides. */
  covers?: string;
}

export interface Stat extends FileNode {
  /** The same for all names of one file. */
  id: string;
}
