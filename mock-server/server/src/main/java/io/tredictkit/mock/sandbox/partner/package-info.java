/** A partner's credentials and settings, and its rate limit at work. */
@NullMarked
package io.tredictkit.mock.sandbox.partner;

import org.jspecify.annotations.NullMarked;
