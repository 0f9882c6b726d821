/** Internal: the problem with K = 0 as a graph, with its cycle cover and the prices that bound it. */
@NullMarked
package io.scsk.solver.overlap;

import org.jspecify.annotations.NullMarked;
