package io.scsk.testing;

import io.quarkus.bootstrap.logging.InitialConfigurator;
import java.util.logging.Handler;
import java.util.logging.Level;
import org.jboss.logmanager.Logger;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.handlers.ConsoleHandler;

/** Outside Quarkus, its log manager queues every record of every level, waiting for a start that never comes. */
final class TestLogs {
    private TestLogs() {}

    static void showWarnings() {
        Logger.getLogger("").setLevel(Level.WARNING);
        PatternFormatter format = new PatternFormatter("%d{HH:mm:ss.SSS} %p [%c{1}] %s%e%n");
        InitialConfigurator.DELAYED_HANDLER.setHandlers(
                new Handler[] {new ConsoleHandler(ConsoleHandler.Target.SYSTEM_ERR, format)});
    }
}
