/** Internal: the budget and the best answer, which every part of one solve shares. */
@NullMarked
package io.scsk.solver.run;

import org.jspecify.annotations.NullMarked;
