/** The job, result and progress messages, their JSON form, and the limits on a job. */
@NullMarked
package io.scsk.job;

import org.jspecify.annotations.NullMarked;
