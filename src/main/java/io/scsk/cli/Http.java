package io.scsk.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Single requests to the API. They go through {@link HttpURLConnection}, whose read timeout also covers the body: that
 * is how a stream of events on a dead connection is noticed.
 */
record Http(String base, @Nullable String token) {
    private static final int CONNECT_TIMEOUT_MILLIS = 10_000;

    /** The API writes to an open stream at least every ten seconds. */
    private static final int READ_TIMEOUT_MILLIS = 40_000;

    /** A response whose body is still to be read. */
    record Response(int status, InputStream body) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            body.close();
        }
    }

    Response send(String method, String path, String accept, byte @Nullable [] body) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(base + path).toURL().openConnection();
        connection.setRequestMethod(method);
        connection.setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
        connection.setReadTimeout(READ_TIMEOUT_MILLIS);
        // A redirect would turn a POST into a GET, or take the token elsewhere.
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", accept);
        if (token != null) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
        }
        if (body != null) {
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
        }
        int status = connection.getResponseCode();
        InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream();
        return new Response(status, in == null ? InputStream.nullInputStream() : in);
    }

    /** Leaves the token out. */
    @Override
    public String toString() {
        return base;
    }
}
