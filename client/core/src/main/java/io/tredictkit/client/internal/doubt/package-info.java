/** The one rule for requests in doubt. It has no HTTP, SQL, thread or clock. */
@NullMarked
package io.tredictkit.client.internal.doubt;

import org.jspecify.annotations.NullMarked;
