/** The results, for a terminal, a program, a CI server and a browser. */
@NullMarked
package io.tredictkit.check.internal.report;

import org.jspecify.annotations.NullMarked;
