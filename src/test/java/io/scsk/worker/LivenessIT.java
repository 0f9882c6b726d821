package io.scsk.worker;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Stops single threads of a real worker with a debugger, so that the product needs no switch for hanging. */
class LivenessIT {
    @Test
    void livenessFailsWhileALaneHangs() throws Exception {
        int debugPort = ScskProcess.freePort();
        Map<String, String> settings = Map.of(
                "scsk.worker.stuck-after",
                "2s",
                "java.tool.options",
                "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:" + debugPort);
        try (TestQueue queue = TestQueue.create()) {
            ScskProcess worker = queue.start("worker", settings).awaitReady();
            TestQueue.patiently("its groups")
                    .until(() -> !queue.admin().workers().isEmpty());
            VirtualMachine debugged = attach(debugPort);

            for (List<String> hang : List.of(
                    List.of("scsk-slot-1", "long", "scsk-slot-1"),
                    List.of("smallrye-kafka-consumer-thread", "intake", "its consumer"))) {
                worker.awaitStatus("/q/health/live", 200);
                ThreadReference thread = debugged.allThreads().stream()
                        .filter(candidate -> candidate.name().matches(hang.get(0) + "(-\\d+)?"))
                        .findFirst()
                        .orElseThrow();
                thread.suspend();

                TestQueue.patiently("the hang to show")
                        .until(() -> worker.awaitStatus("/q/health/live", 503).contains(hang.get(2)));
                assertThat(worker.metric("scsk_lane_stuck", "lane=\"" + hang.get(1) + "\""))
                        .isEqualTo(1);
                thread.resume();
            }
            worker.awaitStatus("/q/health/live", 200);
        }
    }

    private static VirtualMachine attach(int port) throws Exception {
        AttachingConnector connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(candidate -> candidate.name().equals("com.sun.jdi.SocketAttach"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("hostname").setValue("127.0.0.1");
        arguments.get("port").setValue(String.valueOf(port));
        return connector.attach(arguments);
    }
}
