/** Runs scenarios side by side, and judges them by the mock's state and journal. */
@NullMarked
package io.tredictkit.check.internal.run;

import org.jspecify.annotations.NullMarked;
