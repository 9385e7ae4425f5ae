/** The four operations that a partner's backend calls, with their checks, faults and delays. */
@NullMarked
package io.tredictkit.mock.partnerapi;

import org.jspecify.annotations.NullMarked;
