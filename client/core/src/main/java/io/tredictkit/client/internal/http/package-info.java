/** One request, sent once, and the pause after a 429. */
@NullMarked
package io.tredictkit.client.internal.http;

import org.jspecify.annotations.NullMarked;
