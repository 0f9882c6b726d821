/** Internal: the ways in which the inexact string can lie among the others. */
@NullMarked
package io.scsk.solver.window;

import org.jspecify.annotations.NullMarked;
