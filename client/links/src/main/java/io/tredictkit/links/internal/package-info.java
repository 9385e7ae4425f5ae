/** What the Spring Boot starter needs of the library. It may change in any release. */
@NullMarked
package io.tredictkit.links.internal;

import org.jspecify.annotations.NullMarked;
