import { Stop } from "./stop.js";

/** The time limit of one solve. */
export class Clock {
  private readonly started = performance.now();
  private reservedSeconds = 0;

  /** In seconds. */
  constructor(readonly limit = Infinity) {}

  get milliseconds(): number {
    return performance.now() - this.started;
  }

  get secondsLeft(): number {
    return this.limit - this.reservedSeconds - this.milliseconds / 1000;
  }

  /** Ends the search this much earlier, to leave time for what must follow it. */
  reserve(seconds: number): void {
    this.reservedSeconds = seconds;
  }

  /** Whether the limit has passed by more than some seconds. */
  isOverdue(seconds: number): boolean {
    return this.limit < Infinity && this.milliseconds / 1000 > this.limit + seconds;
  }

  check(): void {
    if (this.limit < Infinity && this.secondsLeft <= 0) {
      throw this.outOfTime();
    }
  }

  outOfTime(): Stop {
    return new Stop("time-limit", `The time limit of ${this.limit} s ran out.`);
  }
}
