/**
 * Tests a Tredict integration against the kit's mock. Start with {@link
 * io.tredictkit.mock.junit.TredictMockTest}, or with {@link io.tredictkit.mock.junit.TredictMock}
 * if you do not use JUnit.
 */
@NullMarked
package io.tredictkit.mock.junit;

import org.jspecify.annotations.NullMarked;
