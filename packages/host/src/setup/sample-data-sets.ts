import { toEbcdic } from '@zsandbox/shared/codepages';
import { createDataSet, findDataSet, firstQualifier, writeDataSet, type NewDataSet } from '../datasets';
import type { HostSession } from '../mainframe';

interface Sample {
  name: string;
  attributes: NewDataSet;
  parts: { member?: string; text: string }[];
}

const CUSTOMERS = `000104 OKAFOR     LAGOS      0001250.00
000101 LINDQVIST  UPPSALA    0000310.50
000105 TANAKA     SAPPORO    0009800.25
000103 MOREAU     LYON       0000042.00
000102 ALVAREZ    ROSARIO    0002775.80
`;

const NOTES = `These data sets are samples. Change or delete them as you like: a reset brings them back.

IBMUSER.SAMPLE.COBOL   a library (PDSE) of fixed 80-byte records
IBMUSER.SAMPLE.DATA    a sequential data set of fixed 80-byte records
IBMUSER.SAMPLE.JCL     a partitioned data set (PDS); the sandbox keeps jobs but does not run them
IBMUSER.SAMPLE.NOTES   this text, in variable records
`;

const IEFBR14 = `//IBMUSERA JOB (ACCT),'DO NOTHING',CLASS=A,MSGCLASS=H
//STEP1    EXEC PGM=IEFBR14
`;

const SORT = `//IBMUSERS JOB (ACCT),'SORT BY NUMBER',CLASS=A,MSGCLASS=H
//STEP1    EXEC PGM=SORT
//SORTIN   DD DISP=SHR,DSN=IBMUSER.SAMPLE.DATA
//SORTOUT  DD SYSOUT=*
//SYSOUT   DD SYSOUT=*
//SYSIN    DD *
  SORT FIELDS=(1,6,CH,A)
/*
`;

const HELLO = `       IDENTIFICATION DIVISION.
       PROGRAM-ID. HELLO.
       PROCEDURE DIVISION.
           DISPLAY 'HELLO, WORLD'.
           GOBACK.
`;

const SAMPLES: Sample[] = [
  { name: 'IBMUSER.SAMPLE.COBOL', attributes: { dsorg: 'PO-E' }, parts: [{ member: 'HELLO', text: HELLO }] },
  { name: 'IBMUSER.SAMPLE.DATA', attributes: {}, parts: [{ text: CUSTOMERS }] },
  {
    name: 'IBMUSER.SAMPLE.JCL',
    attributes: { dsorg: 'PO' },
    parts: [
      { member: 'IEFBR14', text: IEFBR14 },
      { member: 'SORT', text: SORT },
    ],
  },
  { name: 'IBMUSER.SAMPLE.NOTES', attributes: { recfm: 'VB' }, parts: [{ text: NOTES }] },
  {
    name: 'SYS1.PARMLIB',
    attributes: { dsorg: 'PO', volume: 'RES001' },
    parts: [{ member: 'IEASYS00', text: 'CLPA,\nCEA=00,\nOMVS=00\n' }],
  },
];

/** Gives the first system its samples, or only those under one first qualifier. On other systems it does nothing. */
export async function installSampleDataSets(host: HostSession, qualifier?: string): Promise<void> {
  const { datasets, systems } = host.config;
  if (!datasets.samples || host.system !== systems[0]!.nickname) return;
  const wanted = SAMPLES.filter(({ name }) => qualifier === undefined || firstQualifier(name) === qualifier);
  await Promise.all(
    wanted.map(async ({ name, attributes, parts }) => {
      if (!(await findDataSet(host, name))) await createDataSet(host, name, attributes);
      for (const { member, text } of parts) await writeDataSet(host, { name, member }, [toEbcdic(text)]);
    }),
  );
}
