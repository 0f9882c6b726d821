package io.scsk.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop, until it is closed. A second signal ends the process.
 *
 * <p>A shutdown hook would not do: it runs beside the hooks of Quarkus, which {@code local} still needs in order to
 * fetch the best answer. {@code sun.misc.Signal} is kept in the JDK for this purpose, but naming it draws a compiler
 * warning that cannot be suppressed, hence the reflection.
 */
final class StopSignal implements AutoCloseable {
    private final CompletableFuture<Void> request = new CompletableFuture<>();
    private final Map<Object, Object> earlierHandlers = new LinkedHashMap<>();
    private final Method handle;

    StopSignal() {
        try {
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            handle = signalType.getMethod("handle", signalType, handlerType);
            InvocationHandler onSignal = (proxy, method, arguments) -> {
                if (!request.complete(null)) {
                    Runtime.getRuntime().halt(Exit.FAILURE);
                }
                return null;
            };
            Object handler =
                    Proxy.newProxyInstance(StopSignal.class.getClassLoader(), new Class<?>[] {handlerType}, onSignal);
            for (String name : List.of("INT", "TERM", "HUP")) {
                install(signalType, name, handler);
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Java has no sun.misc.Signal", e);
        }
    }

    private void install(Class<?> signalType, String name, Object handler) throws ReflectiveOperationException {
        try {
            Object signal = signalType.getConstructor(String.class).newInstance(name);
            earlierHandlers.put(signal, handle.invoke(null, signal, handler));
        } catch (InvocationTargetException unavailable) {
            // The system has no such signal, or -Xrs keeps it from Java. It then acts as it always does.
        }
    }

    boolean isRequested() {
        return request.isDone();
    }

    void await() {
        request.join();
    }

    /** Returns when a signal has come or the work has ended, well or badly. */
    void awaitOr(CompletableFuture<?> work) {
        CompletableFuture.anyOf(request, work).exceptionally(failure -> failure).join();
    }

    @Override
    public void close() {
        try {
            for (Map.Entry<Object, Object> earlier : earlierHandlers.entrySet()) {
                handle.invoke(null, earlier.getKey(), earlier.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot restore a signal handler", e);
        }
    }
}
