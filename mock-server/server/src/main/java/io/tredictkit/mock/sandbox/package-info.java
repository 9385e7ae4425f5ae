/**
 * The rules of the mock, in plain Java. Each partner is a {@link
 * io.tredictkit.mock.sandbox.Sandbox} with a lock of its own. Public types are immutable or take
 * that lock; the package-private mutable ones rely on it.
 */
@NullMarked
package io.tredictkit.mock.sandbox;

import org.jspecify.annotations.NullMarked;
