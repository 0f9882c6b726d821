package io.scsk.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageIT {
    @Test
    void whatTheDockerfileCopiesIsEnoughForItsEntrypoint(@TempDir Path root) throws IOException {
        for (String copy : Image.all("COPY")) {
            String[] paths = copy.replace("--from=build /build/", "").split(" ", 2);
            Path target = Path.of(root + paths[1]);
            Files.createDirectories(target.getParent());
            Tools.run("cp", "-R", paths[0], target.toString());
        }
        List<String> command = new ArrayList<>(Image.entrypoint());
        assertThat(command).startsWith("java");
        command.set(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.replaceAll(word -> word.startsWith("/opt/") ? root + word : word);
        command.addAll(Tools.texts(Tools.parse(Image.all("CMD").get(0))));

        assertThat(Tools.run(command.toArray(String[]::new))).contains("worker", "api");
    }
}
