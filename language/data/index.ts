import { countsIn } from './readers/counts.js';
import { declinedIn } from './readers/declined.js';
import { eligibilityIn } from './readers/eligibility.js';
import { parseFile } from './formats/file.js';
import type { DataFile } from './formats/file.js';
import { groupsIn } from './readers/groups.js';
import { ownersIn, sharesIn } from './readers/shares.js';
import { attempt, isDataIssue } from './issues.js';
import { quotasIn } from './readers/quotas.js';
import { rankingsIn } from './readers/rankings.js';
import { rosterIn } from './readers/roster.js';
import type { DataIssue, Entries, LabelledEntry, Reading } from './types.js';
import { distancesIn } from './readers/distances.js';
import { reservesIn } from './readers/reserves.js';
import type { Portion } from './readers/reserves.js';
import { seatsByGradeIn } from './readers/seats-by-grade.js';
import type { GradeColumn } from './readers/seats-by-grade.js';

export type { DataFile };
export { isDataIssue };

/** Reads one kind of table. It gives `undefined` after reporting an error that stops it, and goes on past others. */
export type Reader<Result> = (file: DataFile, reading: Reading) => Result | undefined;

/** Parses CSV, xlsx, ods or PrefLib. Keep the result: readers remember with it all that does not depend on the names. */
export function parseDataFile(fileName: string, bytes: Uint8Array, sheet?: string): DataFile | DataIssue {
  return attempt(() => parseFile(fileName, bytes, sheet));
}

function reader<Result>(read: (file: DataFile, reading: Reading) => Result): Reader<Result> {
  return (file, reading) => {
    const result = attempt(() => read(file, reading));
    if (!isDataIssue(result)) return result;
    reading.report(result);
    return undefined;
  };
}

export const readAgents = reader((file, reading) => rosterIn(file, reading, 'agent'));
export const readObjects = reader((file, reading) => rosterIn(file, reading, 'object'));
export const readPreferences = reader((file, reading) => rankingsIn(file, reading, 'agent'));
export const readPriorities = reader((file, reading) => rankingsIn(file, reading, 'object'));
export const readCapacities = reader((file, reading) => countsIn(file, reading, 'capacity'));
export const readDemands = reader((file, reading) => countsIn(file, reading, 'demand'));
export const readWeights = reader((file, reading) => countsIn(file, reading, 'weight'));
export const readMinimums = reader((file, reading) => countsIn(file, reading, 'minimum'));
export const readClashes = reader((file, reading) => groupsIn(file, reading, 'object'));
export const readTogether = reader((file, reading) => groupsIn(file, reading, 'agent'));
export const readEligibility = reader(eligibilityIn);
export const readQuotas = reader(quotasIn);
export const readDeclined = reader(declinedIn);
export const readOwners = reader(ownersIn);
export const readShares = reader(sharesIn);
export const readDistances = reader(distancesIn);
export const seatsByGradeReader = (grades: GradeColumn): Reader<Entries<LabelledEntry<number>>> =>
  reader((file, reading) => seatsByGradeIn(file, reading, grades));
export const reservesReader = (isClass: (text: string) => boolean): Reader<Entries<LabelledEntry<Portion>>> =>
  reader((file, reading) => reservesIn(file, reading, isClass));
