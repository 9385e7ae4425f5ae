/** The tables, and the transactions on them. */
@NullMarked
package io.tredictkit.links.internal.store;

import org.jspecify.annotations.NullMarked;
