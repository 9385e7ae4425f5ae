/** The rows and the state machine. It has no SQL, HTTP or clock. */
@NullMarked
package io.tredictkit.links.internal.model;

import org.jspecify.annotations.NullMarked;
