/** What the application asks for a customer. */
@NullMarked
package io.tredictkit.links.internal.commands;

import org.jspecify.annotations.NullMarked;
