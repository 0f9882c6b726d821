/** The problem itself: an instance, a layout that answers it, and the verifier that checks one against the other. */
@NullMarked
package io.scsk.problem;

import org.jspecify.annotations.NullMarked;
