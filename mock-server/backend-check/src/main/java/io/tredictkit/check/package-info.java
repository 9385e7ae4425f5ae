/** Runs the backend check from JUnit. Start at {@link io.tredictkit.check.BackendCheck}. */
@NullMarked
package io.tredictkit.check;

import org.jspecify.annotations.NullMarked;
