/** The worker's jobs, and the threads that run them. */
@NullMarked
package io.tredictkit.links.internal.worker;

import org.jspecify.annotations.NullMarked;
