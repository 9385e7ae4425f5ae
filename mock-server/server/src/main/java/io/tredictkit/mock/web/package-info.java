/** What the HTTP adapters share: the front door, refusals as statuses, JSON answers and pages. */
@NullMarked
package io.tredictkit.mock.web;

import org.jspecify.annotations.NullMarked;
