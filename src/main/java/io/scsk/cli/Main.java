package io.scsk.cli;

import io.quarkus.runtime.annotations.QuarkusMain;

/** The program's entry. Quarkus starts only inside the server commands, so the others start quickly. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... args) {
        System.exit(RootCommand.run(Terminal.ofProcess(), args));
    }
}
