/** Internal: the subset-dp engine. */
@NullMarked
package io.scsk.solver.dp;

import org.jspecify.annotations.NullMarked;
