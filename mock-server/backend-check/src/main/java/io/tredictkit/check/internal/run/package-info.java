/** Plays the stories side by side, against the backend and the mock. */
@NullMarked
package io.tredictkit.check.internal.run;

import org.jspecify.annotations.NullMarked;
