package io.scsk.api;

import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The routes that the resources declare. */
final class Routes {
    private Routes() {}

    /** Each as its method in lower case, a space, and its path. */
    static List<String> declared() {
        List<String> routes = new ArrayList<>();
        for (Class<?> resource : List.of(JobsResource.class, JobResource.class, StatsResource.class)) {
            for (Method method : resource.getDeclaredMethods()) {
                Path own = method.getAnnotation(Path.class);
                String path = resource.getAnnotation(Path.class).value() + (own == null ? "" : "/" + own.value());
                for (Annotation annotation : method.getAnnotations()) {
                    HttpMethod verb = annotation.annotationType().getAnnotation(HttpMethod.class);
                    if (verb != null) {
                        routes.add(verb.value().toLowerCase(Locale.ROOT) + " " + path);
                    }
                }
            }
        }
        return routes;
    }
}
