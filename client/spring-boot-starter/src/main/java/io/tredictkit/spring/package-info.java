/**
 * The Spring Boot starter. The properties under {@code tredict} set it up, and beans of the types
 * here change what no property does.
 */
@NullMarked
package io.tredictkit.spring;

import org.jspecify.annotations.NullMarked;
