package io.scsk.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.api.Submissions.Draft;
import io.scsk.job.ErrorCode;
import io.scsk.job.JobProgress.State;
import io.scsk.job.Rejection;
import io.scsk.job.Status;
import io.scsk.job.Text;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Submits and lists jobs. */
@Path("/api/jobs")
final class JobsResource {
    private static final int DEFAULT_PAGE = 50;
    private static final int LARGEST_PAGE = 1000;
    private static final int SMALL_BODY_BYTES = 64 << 10;

    private record Accepted(String id, List<String> ids, List<String> warnings) {}

    private record Page(List<JobStatus> jobs, @Nullable String next) {}

    private final Api api;

    JobsResource(Api api) {
        this.api = api;
    }

    static Response json(int status, Object body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(Codec.bytes(body))
                .build();
    }

    @POST
    public Response submit(RoutingContext context, InputStream body) throws Rejection {
        HttpServerRequest request = context.request();
        Query query = Query.of(request.uri(), Upload.PARAMETERS);
        refuseWrappedBody(request);
        String declared = request.getHeader("Content-Length");
        long length = declared == null ? api.limits.maxBytes() : Long.parseLong(declared.strip());
        api.limits.checkBytes(length);
        byte[] start = read(() -> body.readNBytes(SMALL_BODY_BYTES));
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), body);
        return api.memory.withRoom(sizeAtMost(start, length), context, () -> {
            Upload upload = read(() -> Upload.read(whole, query, api.limits));
            api.submissions.submit(upload.drafts());
            List<String> ids = upload.drafts().stream().map(Draft::id).toList();
            return Response.fromResponse(json(202, new Accepted(ids.get(0), ids, upload.warnings())))
                    .header(
                            "Location",
                            "/api/jobs/" + URLEncoder.encode(ids.get(0), UTF_8).replace("+", "%20"))
                    .build();
        });
    }

    /** The content decides the format, so a body wrapped in anything but gzip would be misread as strings. */
    private static void refuseWrappedBody(HttpServerRequest request) {
        String type = Objects.requireNonNullElse(request.getHeader("Content-Type"), "");
        if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new Problem(
                    415,
                    "UNSUPPORTED_BODY",
                    "send the file itself as the body (curl --data-binary @FILE), not a multipart form");
        }
        String encoding = request.getHeader("Content-Encoding");
        if (encoding != null && !encoding.matches("(?i)gzip|x-gzip|identity")) {
            throw new Problem(
                    415, "UNSUPPORTED_BODY", "Content-Encoding must be gzip or absent, but is " + Text.quote(encoding));
        }
    }

    private long sizeAtMost(byte[] start, long length) {
        boolean gzipped = start.length >= 2 && start[0] == 0x1F && start[1] == (byte) 0x8B;
        if (gzipped) {
            return api.limits.maxBytes();
        }
        return start.length < SMALL_BODY_BYTES ? start.length : length;
    }

    private interface BodyReader<T> {
        T read() throws IOException, Rejection;
    }

    private static <T> T read(BodyReader<T> reader) throws Rejection {
        try {
            return reader.read();
        } catch (IOException e) {
            throw new Rejection(ErrorCode.MALFORMED_FILE, "the body did not arrive whole");
        }
    }

    @GET
    public Response list(RoutingContext context) {
        Query query = Query.of(context.request().uri(), List.of("limit", "cursor", "state", "status", "q"));
        Set<Stage> stages = EnumSet.allOf(Stage.class);
        query.constant("state", State.values()).ifPresent(state -> stages.removeIf(stage -> stage.state() != state));
        query.constant("status", Status.values()).ifPresent(status -> stages.retainAll(Set.of(Stage.of(status))));
        JobIndex.Page page = api.jobs.list(
                stages,
                query.text("q").orElse(""),
                query.text("cursor").map(JobsResource::keyOf).orElse(null),
                query.number("limit", DEFAULT_PAGE, LARGEST_PAGE));
        String next = page.next() == null
                ? null
                : Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(page.next().getBytes(UTF_8));
        return json(200, new Page(page.entries().stream().map(JobStatus::of).toList(), next));
    }

    private static String keyOf(String cursor) {
        String key;
        try {
            key = new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
        } catch (IllegalArgumentException notBase64) {
            key = "";
        }
        if (!JobIndex.isPageKey(key)) {
            throw Problem.invalid("cursor", "the \"next\" of an earlier page", cursor);
        }
        return key;
    }
}
