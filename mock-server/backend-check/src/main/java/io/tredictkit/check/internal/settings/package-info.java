/** What the user has asked for, in flags, in a config file or from Java. */
@NullMarked
package io.tredictkit.check.internal.settings;

import org.jspecify.annotations.NullMarked;
