package io.scsk.deploy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the last stage of the Dockerfile says. */
final class Image {
    private static final String DOCKERFILE = Tools.read("deploy/Dockerfile");

    private Image() {}

    /** The rest of each line that begins with the instruction. */
    static List<String> all(String instruction) {
        return DOCKERFILE
                .substring(DOCKERFILE.lastIndexOf("\nFROM "))
                .lines()
                .filter(line -> line.startsWith(instruction + " "))
                .map(line -> line.substring(instruction.length() + 1))
                .toList();
    }

    static List<String> entrypoint() {
        return Tools.texts(Tools.parse(all("ENTRYPOINT").get(0)));
    }

    static List<String> jvmOptions() {
        return entrypoint().subList(1, entrypoint().indexOf("-jar"));
    }

    static Map<String, String> environment() {
        return all("ENV").stream()
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
