/** The rules of month end: reconciliation and suspect bills. */
@NullMarked
package io.tredictkit.client.internal.billing;

import org.jspecify.annotations.NullMarked;
