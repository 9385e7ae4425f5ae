/** Checks what users pass in: ids, environment variables and the query of a callback. */
@NullMarked
package io.tredictkit.client.internal.input;

import org.jspecify.annotations.NullMarked;
