/** The command line. */
@NullMarked
package io.tredictkit.check.internal.command;

import org.jspecify.annotations.NullMarked;
