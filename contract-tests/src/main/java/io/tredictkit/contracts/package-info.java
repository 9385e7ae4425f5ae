/**
 * The command {@code contract-tests/check-service}, and the readers of contracts and specs that it
 * shares with the tests. Nothing here is an API.
 */
@NullMarked
package io.tredictkit.contracts;

import org.jspecify.annotations.NullMarked;
