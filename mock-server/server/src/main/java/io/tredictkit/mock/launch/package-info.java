/** The command line: what it starts, prints and exits with. */
@NullMarked
package io.tredictkit.mock.launch;

import org.jspecify.annotations.NullMarked;
