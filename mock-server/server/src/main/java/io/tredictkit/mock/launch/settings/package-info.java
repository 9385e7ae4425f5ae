/** Reads what the user asks for: flags, environment variables, the config file and PEM files. */
@NullMarked
package io.tredictkit.mock.launch.settings;

import org.jspecify.annotations.NullMarked;
