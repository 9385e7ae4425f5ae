/** Scripted failures. */
@NullMarked
package io.tredictkit.mock.sandbox.faults;

import org.jspecify.annotations.NullMarked;
