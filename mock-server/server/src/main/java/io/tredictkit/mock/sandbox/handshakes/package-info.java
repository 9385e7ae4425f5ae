/** Pairs of codes, and the callback that ends a handshake. */
@NullMarked
package io.tredictkit.mock.sandbox.handshakes;

import org.jspecify.annotations.NullMarked;
