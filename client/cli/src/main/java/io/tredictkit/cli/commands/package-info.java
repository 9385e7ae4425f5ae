/** A class for each command. The rules for money are in the client. */
@NullMarked
package io.tredictkit.cli.commands;

import org.jspecify.annotations.NullMarked;
