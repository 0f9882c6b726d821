/** Internal: the branch-and-bound engine. */
@NullMarked
package io.scsk.solver.bnb;

import org.jspecify.annotations.NullMarked;
