/**
 * Two correct backends of a partner, for the backend check to judge. {@code RequestBackend} and
 * {@code QueueBackend} hold the decisions, and the rest is plumbing. The plumbing is public, since
 * a mutant of either is loaded by a class loader of its own.
 */
package io.tredictkit.testing.backends;
