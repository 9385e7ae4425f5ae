/** Lists that the rules share. */
@NullMarked
package io.tredictkit.mock.sandbox.lists;

import org.jspecify.annotations.NullMarked;
