/** How much one server holds, over all partners. */
@NullMarked
package io.tredictkit.mock.sandbox.limits;

import org.jspecify.annotations.NullMarked;
