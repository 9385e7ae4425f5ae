/**
 * The built-in browser, HtmlUnit. Spring Boot 3.5 gives its users HtmlUnit 4.11, so this package
 * uses only what that has too.
 */
@NullMarked
package io.tredictkit.check.internal.browser.embedded;

import org.jspecify.annotations.NullMarked;
