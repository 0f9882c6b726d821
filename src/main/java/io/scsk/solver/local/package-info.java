/** Internal: local search, which shortens an answer and proves nothing. */
@NullMarked
package io.scsk.solver.local;

import org.jspecify.annotations.NullMarked;
