/** What a partner's backend did, and what it did wrong. */
@NullMarked
package io.tredictkit.mock.sandbox.journal;

import org.jspecify.annotations.NullMarked;
