/** The application's calls that need both the tables and Tredict. */
@NullMarked
package io.tredictkit.links.internal.calls;

import org.jspecify.annotations.NullMarked;
