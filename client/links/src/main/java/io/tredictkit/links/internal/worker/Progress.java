package io.tredictkit.links.internal.worker;

/** What came of one of the worker's jobs. */
enum Progress {
  NOTHING_TO_DO,
  MADE,
  /** Something is wrong that the next job of this kind would meet too. */
  HELD_UP
}
