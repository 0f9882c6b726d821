/** The commands, their terminal output, and the wiring of {@code local}. */
@NullMarked
package io.scsk.cli;

import org.jspecify.annotations.NullMarked;
