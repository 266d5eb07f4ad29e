/** One error of /zosmf/restfiles. `{name}` in a text stands for a value that is filled in. */
export interface RestfilesErrorRow {
  status: number;
  category: number;
  rc: number;
  reason: number;
  message: string;
  details?: string[];
}

/** The host's JSON error report document. */
export type RestfilesErrorBody = Omit<RestfilesErrorRow, 'status'>;

type Codes = [category: number, rc: number, reason: number];

function row(status: number, [category, rc, reason]: Codes, message: string, ...details: string[]): RestfilesErrorRow {
  return { status, category, rc, reason, message, ...(details.length > 0 && { details }) };
}

const NO_SUCH_FILE = 'EDC5129I No such file or directory.';
const NOT_A_DIRECTORY = 'EDC5135I Not a directory. (errno2=0x0594003C)';
const DENIED = 'EDC5111I Permission denied.';
const NOT_CATALOGED = "ISRZ002 Data set not cataloged - '{dsn}' was not found in catalog.";
const MEMBER_NOT_FOUND = "ISRZ002 Member not found - The specified member name '{member}' not found in the directory.";
const ALLOCATION_ERROR = 'Dynamic allocation Error';

const UNIX_FILE_ERRORS = {
  fileNotFound: row(404, [6, 8, 98762850], 'File not found.', `${NO_SUCH_FILE} (errno2=0x05620062)`),
  parentNotFound: row(404, [6, 8, 93651005], 'File not found.', `${NO_SUCH_FILE} (errno2=0x0594003D)`),
  listPathNotFound: row(404, [1, 4, 8], 'Path name not found', `${NO_SUCH_FILE} (errno2=0x053B006C)`),
  deletePathNotFound: row(404, [8, -1, 96141420], 'lstat() error', `${NO_SUCH_FILE} (errno2=0x053B006C)`),
  listThroughFile: row(400, [1, 4, 8], 'Path name is not valid', NOT_A_DIRECTORY),
  openThroughFile: row(500, [6, 8, 93782076], 'fopen() error', NOT_A_DIRECTORY),
  fileDenied: row(
    500,
    [6, 8, -277913579],
    'Client is not authorized for file access.',
    `${DENIED} (errno2=0xEF076015)`,
  ),
  listDenied: row(500, [16, 16, 1], 'opendir() failed', `${DENIED} (errno2=0xEF076015)`),
  deleteDenied: row(500, [8, -1, -277913579], 'remove() error', `${DENIED} (errno2=0xEF086015)`),
  directoryExists: row(500, [1, 4, 19], 'The specified directory already exists'),
  fileExists: row(500, [1, 4, 19], 'The specified file already exists'),
  directoryNotEmpty: row(
    500,
    [8, -1, -276275149],
    'rmdir() error',
    'EDC5136I Directory not empty. (errno2=0xEF086033)',
  ),
  isDirectory: row(500, [6, 8, 91947108], 'fopen() error', 'EDC5123I Is a directory. (errno2=0x05620064)'),
  diskFull: row(500, [6, 8, 133 << 16], 'fwrite() error', 'EDC5133I No space left on device.'),
  utilityFailed: row(500, [1, 8, 9], 'Error executing command. exit_code=1', '{command}', '{diagnostic}'),
};

const DATA_SET_ERRORS = {
  dataSetNotFound: row(
    404,
    [6, 8, 386400778],
    'Data set not found.',
    'IKJ56228I DATA SET {dsn} NOT IN CATALOG OR CATALOG CAN NOT BE ACCESSED',
  ),
  libraryNotFound: row(404, [4, 8, 0], 'LMINIT error', NOT_CATALOGED),
  deleteDataSetNotFound: row(404, [4, 8, 0], 'LMERASE error', NOT_CATALOGED),
  memberNotFound: row(404, [6, 8, 524], 'Member not found', '{dsn}({member})'),
  dataSetDenied: row(
    500,
    [4, 8, 0],
    'LMOPEN error',
    'ISRZ002 Authorization failed - You may not use this protected data set. Open 913 abend.',
  ),
  dataSetExists: row(500, [8, -26868, 0], ALLOCATION_ERROR),
  allocationRefused: row(500, [8, 900, 7], ALLOCATION_ERROR),
  allocationBadName: row(500, [8, 860, 2], ALLOCATION_ERROR),
  dataSetInUse: row(
    500,
    [6, 8, 34603530],
    'Dynamic allocation failed',
    'IKJ56225I DATA SET {dsn} ALREADY IN USE, TRY LATER+',
    'IKJ56225I DATA SET IS ALLOCATED TO ANOTHER JOB OR USER',
    'IEFA110I DATA SET CONTENTION',
  ),
  recordTruncated: row(
    500,
    [6, 8, 520],
    'fwrite() error',
    'EDC5003I Truncation of a record occurred during an I/O operation. (errno2=0xC0440016)',
    '__amrc: __last_op=151 __code=0x00000000',
  ),
  renameDataSetFailed: row(
    500,
    [1, 8, 6],
    'data set rename failed',
    'EDC5051I An error occurred when renaming a file. (errno2=0xC013006A)',
  ),
  renameMemberNotFound: row(500, [4, 8, 0], 'Rename member failed', MEMBER_NOT_FOUND),
  renameMemberExists: row(
    500,
    [4, 4, 0],
    'Rename member failed',
    'ISRZ002 Member already exists - Directory already contains the specified member name.',
  ),
  // "much" is the host's own slip.
  renameAcrossLibraries: row(500, [1, 4, 3], "when renaming member, 'from' dsn if specified much match 'to' dsn"),
  deleteMemberNotFound: row(404, [4, 8, 0], 'LMMDEL error', MEMBER_NOT_FOUND),
  copyMemberExists: row(500, [4, 12, 0], 'LMCOPY error', 'ISRZ002 Like-named member already exists - {dsn}({member})'),
  copyFailed: row(500, [4, 16, 0], 'LMCOPY error', '{problem}'),
  notALibrary: row(500, [4, 12, 0], 'LMMLIST error', '{problem}'),
  dataSetOpenFailed: row(500, [6, 8, 512], 'fopen() error', '{problem}'),
  dataSetWriteFailed: row(500, [6, 8, 520], 'fwrite() error', '{problem}'),
  dataSetMigrated: row(500, [1, 8, 6], 'Data set {dsn} is migrated.'),
  dataSetNotMigrated: row(500, [1, 8, 6], 'hdelete failed', 'ARC1102I DATA SET IS NOT MIGRATED/BACKED UP'),
  badMemberPattern: row(400, [1, 4, 13], 'pattern'),
  badNameLength: row(400, [1, 4, 2], 'Invalid data set name length.'),
};

const TRANSFER_ERRORS = {
  unknownEncoding: row(
    500,
    [16, 121, -1037303780],
    'iconv_open() failed.',
    'EDC5121I Invalid argument. (errno2=0xC22C001C)',
  ),
  illegalCharacters: row(
    500,
    [16, 147, 147 << 16],
    'Illegal character sequence detected by iconv()',
    'EDC5147I Illegal byte sequence.',
  ),
  byteRangeEmpty: row(416, [1, 4, 13], 'The Range header selects none of the {size} bytes.'),
  recordRangeEmpty: row(500, [1, 8, 13], 'The X-IBM-Record-Range header selects no records.'),
  searchFailed: row(500, [1, 8, 13], 'The search could not be completed.'),
  editFailed: row(500, [1, 8, 13], 'The ed script could not be applied.'),
  timedOut: row(500, [2, 8, 1], 'The request took over {seconds} seconds. X-IBM-Response-Timeout allows up to 600.'),
};

const REQUEST_ERRORS = {
  badUrl: row(400, [1, 4, 1], '{problem}'),
  unknownResource: row(404, [1, 4, 1], 'The sandbox does not emulate {path}.'),
  notEmulated: row(501, [1, 4, 1], '{problem}'),
  methodNotAllowed: row(405, [1, 4, 1], 'The method {method} is not allowed here.'),
  /** A header, query parameter or JSON field. */
  badParameter: row(400, [1, 4, 13], '{problem}'),
  badJson: row(400, [7, 4, 1], '{problem}'),
  limitExceeded: row(413, [1, 4, 13], '{problem}'),
  unavailable: row(503, [16, 16, 1], '{problem}'),
  unexpected: row(500, [16, 16, 1], 'Unhandled exception in TsoServlet'),
};

export const RESTFILES_ERRORS = { ...UNIX_FILE_ERRORS, ...DATA_SET_ERRORS, ...TRANSFER_ERRORS, ...REQUEST_ERRORS };

export type RestfilesErrorName = keyof typeof RESTFILES_ERRORS;

/** The document for a row. A placeholder that is given no value stays as it is. */
export function restfilesErrorBody(
  { status: _status, message, details, ...codes }: RestfilesErrorRow,
  values: Record<string, string | number> = {},
): RestfilesErrorBody {
  const fill = (text: string): string =>
    text.replace(/\{(\w+)\}/g, (placeholder, name: string) => String(values[name] ?? placeholder));
  return { ...codes, message: fill(message), ...(details && { details: details.map(fill) }) };
}
