/**
 * The rules of the mock, in plain Java. Each partner is a {@link
 * io.tredictkit.mock.sandbox.Sandbox} with a lock of its own. The mutable types in the packages
 * below rely on that lock, so adapters see only the immutable ones.
 */
@NullMarked
package io.tredictkit.mock.sandbox;

import org.jspecify.annotations.NullMarked;
