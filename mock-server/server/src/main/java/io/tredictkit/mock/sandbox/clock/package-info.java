/** A partner's own time. */
@NullMarked
package io.tredictkit.mock.sandbox.clock;

import org.jspecify.annotations.NullMarked;
