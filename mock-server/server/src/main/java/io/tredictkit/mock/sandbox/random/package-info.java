/** Codes, ids and draws that a seed can repeat. */
@NullMarked
package io.tredictkit.mock.sandbox.random;

import org.jspecify.annotations.NullMarked;
