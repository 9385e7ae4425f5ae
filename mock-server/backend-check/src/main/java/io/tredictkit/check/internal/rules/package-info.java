/** Judges what has happened in a story. There is no HTTP, thread or clock here. */
@NullMarked
package io.tredictkit.check.internal.rules;

import org.jspecify.annotations.NullMarked;
