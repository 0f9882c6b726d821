package io.scsk.api;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sees every request first. Whatever is not named here as open needs the policy's consent. */
final class Gate implements Handler<RoutingContext> {
    private static final Pattern FOR_MONITORING = Pattern.compile("/q/(health|metrics)(/.*)?");
    /** The same for everyone, with no job's data in it. */
    private static final Pattern STATIC = Pattern.compile("/|/index\\.html|/dashboard/[a-z.-]+|/q/openapi(\\.\\w+)?");

    private static final String RESPONSE_END = "scsk.responseEnd";

    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " require-trusted-types-for 'script'",
            "X-Content-Type-Options",
            "nosniff",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Referrer-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final @Nullable AccessPolicy policy;

    /** With no policy, the process is not an API, and serves only its probes and metrics. */
    Gate(@Nullable AccessPolicy policy) {
        this.policy = policy;
    }

    @Override
    public void handle(RoutingContext context) {
        context.response().headers().addAll(HEADERS);
        try {
            check(pathOf(context), context.request());
        } catch (Problem problem) {
            context.request().resume();
            context.response().setStatusCode(problem.status()).headers().addAll(problem.headers());
            context.response().send(Buffer.buffer(problem.document()), unused -> {});
            return;
        }
        // Asked for here, on the event loop: a handler that a route adds after the client has gone is never called.
        context.put(RESPONSE_END, context.addEndHandler());
        context.next();
    }

    /** Completes when the response has been sent, or the connection lost. */
    static Future<Void> responseEnd(RoutingContext context) {
        return context.get(RESPONSE_END);
    }

    // The routes match on the same normalised form.
    private static String pathOf(RoutingContext context) {
        try {
            return context.normalizedPath();
        } catch (IllegalArgumentException e) {
            throw Problem.invalid(
                    "the path", "percent-encoded", context.request().path());
        }
    }

    private void check(String path, HttpServerRequest request) {
        if (FOR_MONITORING.matcher(path).matches()) {
            return;
        }
        if (policy == null) {
            throw new Problem(
                    404, "NO_SUCH_ROUTE", "a worker serves only /q/health and /q/metrics; the API is \"scsk api\"");
        }
        if (!STATIC.matcher(path).matches()) {
            policy.check(request.method().name(), authority(request), request.headers());
        }
    }

    private static String authority(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        if (authority == null) {
            return "";
        }
        return authority.port() < 0 ? authority.host() : authority.host() + ":" + authority.port();
    }
}
