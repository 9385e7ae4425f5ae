/** The flags, the event list and the file of ids. */
@NullMarked
package io.tredictkit.cli.input;

import org.jspecify.annotations.NullMarked;
