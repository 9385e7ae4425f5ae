/**
 * The dashboard and Swagger UI. The dashboard's page reads one overview from here, and makes its
 * changes through the control API.
 */
@NullMarked
package io.tredictkit.mock.dashboard;

import org.jspecify.annotations.NullMarked;
