/** Who could reach what: the probe's guarded routes against each caller that it tried. */
export interface AccessTable {
  /** The columns, such as `no one`, `wrong credentials` and each user's name. */
  callers: string[];
  /** Each row has one cell for each caller, which is `null` where nothing was sent. */
  routes: { route: string; cells: (AccessCell | null)[] }[];
}

export interface AccessCell {
  /** `own`: the caller got their own data in the same form. `unclear`: the answer showed neither. */
  result: "reached" | "refused" | "own" | "unclear";
  status?: number;
  /** This caller should not have had this result. */
  wrong?: true;
}
