package io.scsk.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.NetUtil;
import io.scsk.job.Text;
import io.vertx.core.MultiMap;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides who may call the API's routes. */
final class AccessPolicy {
    private static final String BEARER = "Bearer ";
    private static final Set<String> READING_METHODS = Set.of("GET", "HEAD");

    private final ApiSettings settings;

    AccessPolicy(ApiSettings settings) {
        this.settings = settings;
    }

    /**
     * Throws the {@link Problem} that refuses the request, if there is one.
     *
     * @param authority the host and port by which the client called this server
     */
    void check(String method, String authority, MultiMap headers) {
        if (settings.token().isPresent()) {
            checkToken(settings.token().get(), headers.get("Authorization"));
        } else {
            checkHost(authority.replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT));
        }
        if (!READING_METHODS.contains(method) && isCrossSite(authority, headers)) {
            throw new Problem(403, "CROSS_SITE", "a page of another site may not submit or cancel jobs");
        }
    }

    private static void checkToken(String token, @Nullable String authorization) {
        if (authorization == null || !authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw new Problem(401, "UNAUTHORIZED", "this server needs its token, as \"Authorization: Bearer TOKEN\"");
        }
        byte[] given = authorization.substring(BEARER.length()).strip().getBytes(UTF_8);
        // Its time depends on the first argument's length alone.
        if (!MessageDigest.isEqual(given, token.getBytes(UTF_8))) {
            throw new Problem(401, "UNAUTHORIZED", "the token is wrong");
        }
    }

    /**
     * A site can point its own name at this server (DNS rebinding), and its page then counts as same-origin. It
     * cannot do that with localhost or a bare address, and it has no token.
     */
    private void checkHost(String host) {
        boolean allowed = host.equals("localhost")
                || NetUtil.isValidIpV4Address(host)
                || NetUtil.isValidIpV6Address(host)
                || settings.allowedHosts().contains(host)
                || settings.allowedHosts().contains("*");
        if (!allowed) {
            throw new Problem(
                    403,
                    "HOST_NOT_ALLOWED",
                    "a server without a token does not answer to the name " + Text.quote(host)
                            + "; add it to scsk.api.allowed-hosts, or set scsk.api.token");
        }
    }

    /** Browsers set these two headers, and no page can change them. Other clients send neither. */
    private static boolean isCrossSite(String authority, MultiMap headers) {
        String site = headers.get("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin");
        }
        String origin = headers.get("Origin");
        return origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(authority);
    }
}
