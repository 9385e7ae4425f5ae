/** The handshake and the event list, read and written. */
@NullMarked
package io.tredictkit.client.internal.json;

import org.jspecify.annotations.NullMarked;
