/** What a framework, such as the Spring Boot starter, plugs in. */
@NullMarked
package io.tredictkit.links.internal.host;

import org.jspecify.annotations.NullMarked;
