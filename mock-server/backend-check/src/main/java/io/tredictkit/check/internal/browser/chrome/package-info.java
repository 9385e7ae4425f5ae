/**
 * An installed Chrome, Chromium or Edge, driven through the DevTools protocol. It hands its
 * requests to the check, which sends them as it does for the built-in browser.
 */
@NullMarked
package io.tredictkit.check.internal.browser.chrome;

import org.jspecify.annotations.NullMarked;
