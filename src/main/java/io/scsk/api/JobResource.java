package io.scsk.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.format.Fasta;
import io.scsk.job.JobProgress.State;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** The routes of one job. */
@Path("/api/jobs/{id}")
final class JobResource {
    private static final String FASTA_TYPE = "text/x-fasta";

    private enum Format {
        JSON,
        FASTA
    }

    private record History(List<JobIndex.Point> points) {}

    private final Api api;

    JobResource(Api api) {
        this.api = api;
    }

    @GET
    public Response status(@PathParam("id") String id) {
        return JobsResource.json(200, JobStatus.of(api.jobs.find(id)));
    }

    @DELETE
    public Response cancel(@PathParam("id") String id) {
        JobStatus status = JobStatus.of(api.jobs.cancel(id));
        return JobsResource.json(status.state() == State.DONE ? 200 : 202, status);
    }

    @GET
    @Path("result")
    public Response result(@PathParam("id") String id, RoutingContext context) throws Rejection {
        String accept = String.valueOf(context.request().getHeader("Accept"));
        Format format = Query.of(context.request().uri(), List.of("format"))
                .constant("format", Format.values())
                .orElse(accept.contains(FASTA_TYPE) ? Format.FASTA : Format.JSON);
        JobEntry entry = api.jobs.find(id);
        if (entry.outcome() == null) {
            return JobsResource.json(202, JobStatus.of(entry));
        }
        Position at = entry.outcome().at();
        return api.memory.withRoom(at.bytes(), context, () -> {
            byte[] json = api.fetcher.fetch(Source.RESULTS, at);
            return format == Format.FASTA
                    ? asFasta(ResultJson.read(json))
                    : Response.ok(json, MediaType.APPLICATION_JSON).build();
        });
    }

    private static Response asFasta(Result result) {
        if (result.answer() == null) {
            throw new Problem(406, "NO_FASTA", "the job is " + result.status() + " with no superstring; ask for JSON");
        }
        if (!Fasta.canHold(result.answer().layout().superstring())) {
            throw new Problem(
                    406,
                    "NO_FASTA",
                    "the superstring has letters that FASTA cannot hold, such as a space or \">\"; ask for JSON");
        }
        return Response.ok(Fasta.write(result).getBytes(UTF_8), FASTA_TYPE + ";charset=UTF-8")
                .build();
    }

    @GET
    @Path("input")
    public Response input(@PathParam("id") String id, RoutingContext context) {
        JobEntry.Submission submission = api.jobs.find(id).submission();
        if (submission == null) {
            throw Problem.noLongerKept("this job's input");
        }
        String type = submission.shape() == null ? MediaType.APPLICATION_OCTET_STREAM : MediaType.APPLICATION_JSON;
        Position at = submission.at();
        return api.memory.withRoom(
                at.bytes(),
                context,
                () -> Response.ok(api.fetcher.fetch(Source.JOBS, at), type).build());
    }

    @GET
    @Path("history")
    public Response history(@PathParam("id") String id) {
        return JobsResource.json(
                200, new History(api.index.history(api.jobs.find(id).id())));
    }

    @GET
    @Path("events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Blocking
    public Multi<String> events(@PathParam("id") String id, RoutingContext context) {
        api.jobs.find(id);
        // Proxies of the nginx family would otherwise hold the events back.
        context.response().putHeader("X-Accel-Buffering", "no");
        return StatusStream.of(id, api.index, context.vertx());
    }
}
