/** Internal: a dual simplex method. No bound relies on its arithmetic. */
@NullMarked
package io.scsk.solver.lp;

import org.jspecify.annotations.NullMarked;
