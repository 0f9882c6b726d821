/** What workers and the API share about Kafka: topics, client settings, leases, the backlog and the embedded broker. */
@NullMarked
package io.scsk.queue;

import org.jspecify.annotations.NullMarked;
