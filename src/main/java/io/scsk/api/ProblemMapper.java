package io.scsk.api;

import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import org.jboss.logging.Logger;

/** Makes every failure of a route a problem document. */
@Provider
final class ProblemMapper implements ExceptionMapper<Exception> {
    private static final Logger LOG = Logger.getLogger(ProblemMapper.class);

    @Override
    public Response toResponse(Exception failure) {
        Problem problem = asProblem(failure);
        Response.ResponseBuilder response = Response.status(problem.status()).entity(problem.document());
        problem.headers().forEach(response::header);
        return response.build();
    }

    private static Problem asProblem(Exception failure) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof Rejection rejection) {
            return Problem.of(rejection);
        }
        if (failure instanceof WebApplicationException unrouted) {
            int status = unrouted.getResponse().getStatus();
            String detail = status == 400
                    ? "the header Content-Type or Accept is malformed"
                    : "no route has this path, method and media type; /q/openapi lists the routes";
            return new Problem(status, status == 400 ? ErrorCode.INVALID_VALUE.name() : "NO_SUCH_ROUTE", detail);
        }
        LOG.error("A request failed", failure);
        return new Problem(500, ErrorCode.INTERNAL_ERROR.name(), "the request failed; the server's log says why");
    }
}
