/** How the sandbox says no, and the rules for text that all its parts share. */
@NullMarked
package io.tredictkit.mock.sandbox.input;

import org.jspecify.annotations.NullMarked;
