/** Keeps the sandboxes in one SQLite file. Nothing loads this package without a data directory. */
@NullMarked
package io.tredictkit.mock.store;

import org.jspecify.annotations.NullMarked;
