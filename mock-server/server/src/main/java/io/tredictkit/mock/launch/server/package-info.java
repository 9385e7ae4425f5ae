/** Tomcat and the adapters as one running server, for the command line and for embedding. */
@NullMarked
package io.tredictkit.mock.launch.server;

import org.jspecify.annotations.NullMarked;
