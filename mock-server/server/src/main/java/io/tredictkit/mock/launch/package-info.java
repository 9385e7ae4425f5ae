/** The command line, and the wiring of the adapters and Tomcat into a running server. */
@NullMarked
package io.tredictkit.mock.launch;

import org.jspecify.annotations.NullMarked;
