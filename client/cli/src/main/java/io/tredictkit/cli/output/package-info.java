/** Results and messages, for a terminal, CSV, JSON or a report. */
@NullMarked
package io.tredictkit.cli.output;

import org.jspecify.annotations.NullMarked;
