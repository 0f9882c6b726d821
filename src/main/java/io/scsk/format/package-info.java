/** Files in, files out. {@link io.scsk.format.JobFile} is the one reader behind every command and upload. */
@NullMarked
package io.scsk.format;

import org.jspecify.annotations.NullMarked;
