/** What a sandbox is created from, what a reset returns to, and what outlasts a restart. */
@NullMarked
package io.tredictkit.mock.sandbox.lifecycle;

import org.jspecify.annotations.NullMarked;
