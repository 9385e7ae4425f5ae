/** What the HTTP adapters share: Spring MVC, who gets in, refusals, JSON answers and pages. */
@NullMarked
package io.tredictkit.mock.web;

import org.jspecify.annotations.NullMarked;
