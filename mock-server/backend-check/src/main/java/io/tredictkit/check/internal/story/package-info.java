/**
 * What customers do and what goes wrong at Tredict, as plain values, and how stories are made up.
 */
@NullMarked
package io.tredictkit.check.internal.story;

import org.jspecify.annotations.NullMarked;
