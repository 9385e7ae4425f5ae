/** The four operations that a partner's backend calls, and the checks that precede them. */
@NullMarked
package io.tredictkit.mock.partnerapi;

import org.jspecify.annotations.NullMarked;
