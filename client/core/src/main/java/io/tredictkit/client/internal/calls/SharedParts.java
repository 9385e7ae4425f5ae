package io.tredictkit.client.internal.calls;

import io.tredictkit.client.internal.http.Sender;

/** What all calls on one client have in common. */
record SharedParts(Sender sender, Reads reads, RecentRequests recent, RetryPolicy policy) {}
