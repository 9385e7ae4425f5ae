/** What the steps need from a browser, whichever one it is. */
@NullMarked
package io.tredictkit.check.internal.browser.tab;

import org.jspecify.annotations.NullMarked;
