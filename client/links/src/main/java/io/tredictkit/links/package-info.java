/**
 * Keeps your customers and their Tredict athletes in step, through crashes, outages and several
 * servers. Start with {@link io.tredictkit.links.TredictLinks}.
 */
@NullMarked
package io.tredictkit.links;

import org.jspecify.annotations.NullMarked;
