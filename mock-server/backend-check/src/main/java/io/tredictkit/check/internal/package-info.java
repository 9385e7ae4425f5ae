/** Not for users: anything here and below may change in any release. */
@NullMarked
package io.tredictkit.check.internal;

import org.jspecify.annotations.NullMarked;
