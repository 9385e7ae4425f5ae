/** The command {@code tredict}, a thin layer over the client. Nothing here is for programs. */
@NullMarked
package io.tredictkit.cli;

import org.jspecify.annotations.NullMarked;
