package io.scsk.solver.bnb;

import io.scsk.solver.run.Meter;

/** A part of the search: all layouts of one kind. It is done once its bound reaches the best length. */
interface Task extends AutoCloseable {
    /** No layout of this kind is shorter, unless one as short is known. May be read from any thread. */
    int bound();

    /** How many turns it has had. Each turn may take twice the steps of the one before, up to a limit. */
    int turns();

    void takeTurn(Meter meter);

    @Override
    void close();
}
