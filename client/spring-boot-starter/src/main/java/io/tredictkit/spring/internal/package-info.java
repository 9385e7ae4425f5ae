/** The auto-configuration. Its properties stay, and its classes may change in any release. */
@NullMarked
package io.tredictkit.spring.internal;

import org.jspecify.annotations.NullMarked;
