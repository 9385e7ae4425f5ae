/**
 * A client for the Tredict Partner API. Start at {@link io.tredictkit.client.TredictClient}.
 *
 * <p>The {@code internal} packages below this one may change in any release.
 */
@NullMarked
package io.tredictkit.client;

import org.jspecify.annotations.NullMarked;
