/** An amount of usable recording. */
export type Length =
  | {
      /** As time, in s. */
      readonly seconds: number;
    }
  | {
      /** As a count of intervals. */
      readonly intervals: number;
    };

/** How much recording an index needs. */
export interface Lengths {
  /** With less than this, the index is null. */
  readonly least: Length;
  /** With less than this, the index comes with a notice. */
  readonly advised?: Length;
}

/** What the catalogue says of an index. */
export interface IndexDefinition extends Lengths {
  /** As papers write it: `SDNN`. */
  readonly label: string;
  /** '' for a pure number. */
  readonly unit: string;
  /** One line on what it measures. */
  readonly meaning: string;
  /** The paper that defines it. */
  readonly source: string;
}

export const TASK_FORCE = 'Task Force 1996';

/** The Task Force's standard short recording. */
export const FIVE_MINUTES: Length = { seconds: 300 };

/** The usable part that the Task Force asks of a 24 h recording. */
export const WHOLE_DAY: Length = { seconds: 18 * 3600 };
