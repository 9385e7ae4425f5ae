/** How much one server holds, over all partners. */
@NullMarked
package io.tredictkit.mock.sandbox.budget;

import org.jspecify.annotations.NullMarked;
