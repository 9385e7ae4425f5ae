/** What the HTTP adapters share: who gets in, refusals as statuses, JSON answers and pages. */
@NullMarked
package io.tredictkit.mock.web;

import org.jspecify.annotations.NullMarked;
