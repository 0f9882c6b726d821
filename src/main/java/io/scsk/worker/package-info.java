/** The worker: the intake lane, the solver slots, and what they publish. */
@NullMarked
package io.scsk.worker;

import org.jspecify.annotations.NullMarked;
