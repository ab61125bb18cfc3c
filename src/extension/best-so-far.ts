import type { AnswerSoFar, Progress } from "../report/solution.js";

/** Collects what a solve hands out on its way, so that stopping it loses nothing. */
export class BestSoFar {
  /** With the latest bound, which may be better than when the weights were found. */
  private answer?: AnswerSoFar;
  private readonly started = performance.now();

  take(interim: unknown): void {
    const news = interim as Progress | AnswerSoFar;
    if ("weights" in news) {
      this.answer = news;
    } else if (this.answer) {
      this.answer = { ...this.answer, bound: news.bound, round: news.round };
    }
  }

  /** The answer for a solve that ends now. */
  final(): AnswerSoFar | undefined {
    return this.answer && { ...this.answer, milliseconds: performance.now() - this.started };
  }
}
