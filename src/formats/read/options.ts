/** The options of an import that a reader needs itself. */
export interface ReaderOptions {
  readonly directed?: boolean;
  readonly sheet?: string;
  readonly from?: string;
  readonly to?: string;
}
