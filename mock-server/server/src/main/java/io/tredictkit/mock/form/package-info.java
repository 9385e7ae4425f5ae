/** The registration form that athletes see, in German and English. */
@NullMarked
package io.tredictkit.mock.form;

import org.jspecify.annotations.NullMarked;
