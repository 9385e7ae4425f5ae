/** Single, bulk and async calls, which drive the rule for requests in doubt. */
@NullMarked
package io.tredictkit.client.internal.calls;

import org.jspecify.annotations.NullMarked;
