/**
 * What the annotation does. The client, the links and the starter may each be missing from the
 * class path, so a class that names one is loaded only after {@code Libraries} has found it.
 */
@NullMarked
package io.tredictkit.spring.test.internal;

import org.jspecify.annotations.NullMarked;
