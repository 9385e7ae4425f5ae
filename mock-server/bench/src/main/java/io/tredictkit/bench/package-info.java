/** The benchmark. Each measure starts real processes, and calls them on loopback. */
@NullMarked
package io.tredictkit.bench;

import org.jspecify.annotations.NullMarked;
