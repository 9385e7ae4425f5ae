/** The Spring Boot application and its Tomcat, for the command line and for embedding. */
@NullMarked
package io.tredictkit.mock.launch.server;

import org.jspecify.annotations.NullMarked;
