package io.scsk.api;

import static io.scsk.api.Browser.slot;
import static io.scsk.api.Caller.encode;
import static io.scsk.api.Caller.path;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.scsk.generator.Family;
import io.scsk.job.Job;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The dashboard in Chromium, over real processes. Each test leaves a picture in {@code target/screenshots}. */
@Tag("tools")
class DashboardIT {
    private static final String TOKEN = "dashboard-token";

    @TempDir
    static Path folder;

    private static TestQueue queue;
    private static Caller api;
    private static ScskProcess guarded;
    private static Browser browser;

    @BeforeAll
    static void start() {
        queue = TestQueue.create(Caller.PATIENT);
        api = new Caller(queue.start("api", Map.of()));
        guarded = queue.start("api", Map.of("scsk.api.token", TOKEN));
        queue.start("worker", Map.of("scsk.worker.name", "worker-1")).awaitReady();
        api.server().awaitReady();
        browser = new Browser(folder);
    }

    @AfterAll
    static void stop() {
        queue.close();
        browser.close();
    }

    @AfterEach
    void noScriptFailed(TestInfo test) throws IOException {
        browser.screenshot(test.getTestMethod().orElseThrow().getName());
        assertThat(browser.errors()).isEmpty();
    }

    private static void open(String fragment) {
        browser.open(api.server().uri("/#/" + fragment));
    }

    private static String downloaded(String name) throws IOException {
        Path file = folder.resolve(name);
        TestQueue.patiently("the download " + name).until(() -> Files.exists(file) && Files.size(file) > 0);
        return Files.readString(file);
    }

    private static void awaitMismatchMarked() {
        String redPixels = """
                const canvas = document.querySelector('.picture');
                const red = getComputedStyle(canvas).getPropertyValue('--red').match(/\\w\\w/g).map(x => parseInt(x, 16));
                const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, 40);
                return data.filter((_, at) => at % 4 === 0 && red.every((value, c) => data[at + c] === value)).length;""";
        TestQueue.patiently("a red mark on the superstring").until(() -> (Long) browser.run(redPixels) > 0);
    }

    @Test
    void aPastedJobIsSolvedDrawnAndDownloadedBehindTheToken() throws IOException {
        browser.open(guarded.awaitReady().uri("/"));
        browser.find("[name=token]").sendKeys("wrong", Keys.ENTER);
        browser.awaitText(slot("refused"), "refused");
        browser.find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
        browser.awaitText("#connection", "Live");
        browser.click("#new-job");
        browser.find("[name=text]").sendKeys(">long\nACGTACGTAC\n>left\nGTTC\n>right\nTCGT\n");
        browser.find("[name=k]").sendKeys("1");
        browser.find("[name=id]").sendKeys("pasted");
        browser.click(slot("send"));

        browser.awaitText(slot("badge"), "OPTIMAL");
        browser.awaitText(slot("selection"), "long: string 0, offset 0, 10 letters, differs at 4 (A for T)");
        awaitMismatchMarked();
        browser.click(slot("getFasta"));
        assertThat(downloaded("pasted.fasta")).endsWith("\nACGTTCGTAC\n");
    }

    @Test
    void aBadUploadShowsItsCauseAndAGoodOneGoesThrough() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.json"), "{\"strings\": [\"A\"], \"<i>typo</i>\": 1}");
        open("new");
        browser.find("[name=file]").sendKeys(bad.toString());
        browser.click(slot("send"));
        browser.awaitText(slot("error"), "unknown field \"<i>typo</i>\"");

        Path good = Files.writeString(folder.resolve("good.jsonl"), "{\"strings\": [\"A\"]}\n".repeat(3));
        browser.click(slot("clearFile"));
        browser.find("[name=file]").sendKeys(good.toString());
        browser.click(slot("send"));
        browser.awaitText(slot("accepted"), "3 jobs are queued");
    }

    @Test
    void aJobThatLooksLikeHtmlStaysText() {
        String id = "<img src=x onerror=alert(1)>/\"'&amp;#?";
        List<String> strings = List.of("<script>alert(1)</script>", "</script><b>😀", "😀</b>&lt;");
        queue.submit(Job.of(strings, 0).withId(id).withNames(List.of("<b>bold</b>", "<svg onload=alert(1)>", "'\"")));

        open("");
        browser.find(slot("search")).sendKeys("<img");
        TestQueue.patiently("the job's row").until(() -> browser.texts(".jobs a"), List.of(id)::equals);
        assertThat(browser.texts("main img")).isEmpty();
        browser.click(".jobs a");

        browser.awaitText(slot("badge"), "OPTIMAL");
        assertThat(browser.texts("h1")).containsExactly(id);
        browser.find(slot("find")).sendKeys("<svg");
        browser.awaitText(slot("selection"), "<svg onload=alert(1)>: string 1, offset 16, 13 letters, exact");
        assertThat(browser.texts("main img, main script, main [onload]")).isEmpty();
    }

    @Test
    void aRunningJobShowsLiveAndCanBeCancelled() throws IOException {
        open("");
        browser.awaitText(slot("slotTotal"), "0 of 1 slots busy");
        api.submit("id=endless&time=600", String.join("\n", Family.PERMUTATIONS.generate(720, 1)))
                .expect(202);
        browser.awaitText(slot("slotTotal"), "1 of 1 slots busy");
        browser.awaitText(slot("long"), "1");
        browser.screenshot("overview");
        browser.click(".workers a");

        browser.awaitText(slot("badge"), "RUNNING");
        assertThat(browser.texts(".chart polyline")).hasSize(2);
        browser.click(slot("cancel"));

        browser.awaitText(slot("badge"), "CANCELLED");
        browser.awaitText(slot("window"), "of 720 strings");
    }

    @Test
    void theListIsPagedAndFiltered() {
        queue.submit(IntStream.range(0, 15)
                .mapToObj(
                        n -> Job.of(List.of("AB", "B"), 0).withId("listed-" + n).withStrict(n == 3))
                .toList());
        open("");
        browser.find(slot("search")).sendKeys("listed");
        TestQueue.patiently("a full page")
                .until(() -> browser.texts(".jobs a").stream()
                                .filter(id -> id.startsWith("listed"))
                                .count()
                        == 12);
        browser.click(slot("older") + ":enabled");
        TestQueue.patiently("the last page")
                .until(() -> browser.texts(".jobs a").size() == 3);

        browser.click(".outcomes [data-stage=REJECTED]");
        TestQueue.patiently("the rejected job").until(() -> browser.texts(".jobs a"), List.of("listed-3")::equals);
        browser.click(".jobs a");
        browser.awaitText(slot("error"), "CONTAINED_STRING");

        open("job/" + encode("no such job"));
        browser.awaitText(slot("error"), "there is no job with the id \"no such job\"");
    }

    @Test
    void theLayoutOfTenThousandStringsCanBeExplored() throws IOException {
        String genome = new Random(1)
                .ints(100_030, 0, 4)
                .mapToObj(n -> "ACGT".substring(n, n + 1))
                .collect(Collectors.joining());
        List<String> reads = new ArrayList<>(IntStream.range(0, 10_000)
                .mapToObj(n -> genome.substring(10 * n, 10 * n + 40))
                .toList());
        reads.set(7000, reads.get(7000).substring(0, 20) + "N" + reads.get(7000).substring(21));
        List<String> names =
                IntStream.range(0, 10_000).mapToObj(n -> "read/" + n).toList();
        queue.submit(Job.of(reads, 1).withId("genome").withNames(names));

        open("job/genome");
        browser.awaitText(slot("selection"), "read/7000: string 7000, offset 70,000, 40 letters, differs at 20 (N for");
        awaitMismatchMarked();
        browser.screenshot("letters");
        browser.find(slot("find")).sendKeys("read/4321");
        browser.awaitText(slot("selection"), "offset 43,210");
        browser.awaitText(slot("window"), "Letters 43,1");
        browser.find(slot("picture")).sendKeys(Keys.END);
        browser.awaitText(slot("window"), "to 100,030 of");
        browser.click(slot("zoomWhole"));
        browser.awaitText(slot("window"), "Letters 0 to 100,030 of 100,030, with 10,000 of 10,000 strings");
        awaitMismatchMarked();
    }

    @Test
    void aPageOfAnotherSiteCannotSubmit() throws IOException {
        byte[] page = """
                <link rel="icon" href="data:,">
                <form method="post" enctype="text/plain" action="%s"><input name="AC" value="GT"><button>Go</button></form>""".formatted(api.server().uri("/api/jobs?id=forged")).getBytes(UTF_8);
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        site.start();
        try {
            browser.open(URI.create("http://127.0.0.1:" + site.getAddress().getPort()));
            browser.click("button");

            browser.awaitText("body", "CROSS_SITE");
            api.get(path("forged")).expect(404);
        } finally {
            site.stop(0);
        }
    }
}
