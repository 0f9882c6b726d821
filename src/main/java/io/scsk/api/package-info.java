/**
 * The REST API and the dashboard's data. Kafka is the only store: each replica follows the topics into an index of
 * its own, and waits for that index to reach the topics' ends before it answers.
 */
@NullMarked
package io.scsk.api;

import org.jspecify.annotations.NullMarked;
