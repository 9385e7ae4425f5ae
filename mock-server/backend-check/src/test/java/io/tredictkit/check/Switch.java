package io.tredictkit.check;

/** Something that the tests' backend does differently. */
sealed interface Switch permits Mistake, Habit {}
