/** A customer's browser, which reaches the backend and nothing else. */
@NullMarked
package io.tredictkit.check.internal.browser;

import org.jspecify.annotations.NullMarked;
