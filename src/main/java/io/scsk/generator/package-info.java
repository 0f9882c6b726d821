/** Seeded instances for trials, load tests and benchmarks. */
@NullMarked
package io.scsk.generator;

import org.jspecify.annotations.NullMarked;
