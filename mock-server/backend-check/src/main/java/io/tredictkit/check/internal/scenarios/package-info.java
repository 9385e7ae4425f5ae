/** What the check does to a backend, and what it expects. */
@NullMarked
package io.tredictkit.check.internal.scenarios;

import org.jspecify.annotations.NullMarked;
