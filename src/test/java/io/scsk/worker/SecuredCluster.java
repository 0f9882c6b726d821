package io.scsk.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A broker with TLS, SASL and ACLs. The operator may do anything; the workers' user only what it is granted. */
final class SecuredCluster implements AutoCloseable {
    static final String WORKER_PASSWORD = "w0rker-pa55word";

    /** Digits with a leading zero, which a careless reader of settings turns into a number. */
    static final String STORE_PASSWORD = "007700770077";

    private static final String LOGIN_MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    private final Map<String, String> tls = new HashMap<>();
    private final TestBroker broker;
    private final Admin operator;

    SecuredCluster(Path folder) throws Exception {
        String store = makeCertificate(folder).toString();
        tls.put("ssl.truststore.type", "PKCS12");
        tls.put("ssl.truststore.location", store);
        tls.put("ssl.truststore.password", STORE_PASSWORD);

        Map<String, String> settings = new HashMap<>(tls);
        settings.put("ssl.keystore.type", "PKCS12");
        settings.put("ssl.keystore.location", store);
        settings.put("ssl.keystore.password", STORE_PASSWORD);
        settings.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN_MODULE + " username=operator password=operator user_operator=operator user_worker=\""
                        + WORKER_PASSWORD + "\";");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:operator;User:ANONYMOUS");
        broker = TestBroker.start(settings);
        try (TestQueue unused = queue(Map.of())) {
            operator = unused.settings().clients().admin("operator");
        }
    }

    private static Path makeCertificate(Path folder) throws Exception {
        Path store = folder.resolve("broker.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        STORE_PASSWORD,
                        "-keystore",
                        store.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.waitFor()).isZero();
        return store;
    }

    /** The operator's view of a new queue, which has no topics yet. */
    TestQueue queue(Map<String, String> more) {
        Map<String, String> settings = new HashMap<>();
        tls.forEach((name, value) -> settings.put("kafka." + name, value));
        settings.put("kafka.security.protocol", "SASL_SSL");
        settings.put("kafka.sasl.mechanism", "PLAIN");
        settings.putAll(login("operator", "operator"));
        settings.putAll(more);
        return new TestQueue(broker, settings);
    }

    static Map<String, String> login(String user, String password) {
        return Map.of(
                "kafka.sasl.jaas.config", LOGIN_MODULE + " username=\"" + user + "\" password=\"" + password + "\";");
    }

    Admin operator() {
        return operator;
    }

    void grant(AclOperation right, ResourceType type, String prefix) throws Exception {
        operator.createAcls(List.of(binding(right, type, prefix))).all().get();
    }

    void revoke(AclOperation right, ResourceType type, String prefix) throws Exception {
        operator.deleteAcls(List.of(binding(right, type, prefix).toFilter()))
                .all()
                .get();
    }

    private static AclBinding binding(AclOperation right, ResourceType type, String prefix) {
        return new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:worker", "*", right, AclPermissionType.ALLOW));
    }

    @Override
    public void close() {
        operator.close();
        broker.close();
    }
}
