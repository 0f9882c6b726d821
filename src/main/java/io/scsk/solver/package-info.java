/** The solver's entry point, {@link io.scsk.solver.Solver}. Its sub-packages are internal. */
@NullMarked
package io.scsk.solver;

import org.jspecify.annotations.NullMarked;
