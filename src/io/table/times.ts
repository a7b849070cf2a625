import { parseClock, parseDatetime, SECONDS_PER_DAY, secondsBetween } from '../clock.js';
import { isMissing } from '../text/numbers.js';

/** Gathers a column of clock times, or of dates and times, in s. */
export class TimeList {
  readonly #values: number[] = [];
  #days = 0;
  #last = -Infinity;
  /** The first date and time, from which the values count. Null for clock times, which count from midnight. */
  datetime: string | null = null;

  /** Adds a cell's time, or NaN for a missing one. False if the cell holds anything else. */
  add(cell: string): boolean {
    const clock =
      this.datetime === null ? parseClock(/^\d+:\d\d\.\d+$/.test(cell) ? `0:${cell}` : cell) : null;
    if (clock !== null) {
      // A clock that goes back by more than half a day has passed midnight.
      if (clock < this.#last - SECONDS_PER_DAY / 2) this.#days++;
      this.#last = clock;
      return this.#values.push(clock + this.#days * SECONDS_PER_DAY) > 0;
    }
    const datetime = this.#last === -Infinity ? parseDatetime(cell) : null;
    if (datetime !== null)
      return this.#values.push(secondsBetween((this.datetime ??= datetime), datetime)) > 0;
    return isMissing(cell) && this.#values.push(NaN) > 0;
  }

  /** To the microsecond, which takes off the noise of the sums. */
  alike(): Float64Array {
    return Float64Array.from(this.#values, (seconds) => Math.round(seconds * 1e6) / 1e6);
  }
}
