/** Accounts, their states and what they are billed. */
@NullMarked
package io.tredictkit.mock.sandbox.athletes;

import org.jspecify.annotations.NullMarked;
