/**
 * The API under {@code /_mock} that sets up and steers sandboxes, and the built-in landing page.
 */
@NullMarked
package io.tredictkit.mock.control;

import org.jspecify.annotations.NullMarked;
