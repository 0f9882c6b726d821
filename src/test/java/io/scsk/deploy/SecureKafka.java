package io.scsk.deploy;

import static io.scsk.testing.TestQueue.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.SecurityUtils;

/** A broker with TLS, SCRAM and access rules, on which the test does what Strimzi's operators would. */
final class SecureKafka implements AutoCloseable {
    private static final String PASSWORD = "only-for-this-test";
    private static final String SCRAM = "org.apache.kafka.common.security.scram.ScramLoginModule required";

    /** Open to the test, as a super user. */
    final String openAddress = freeAddress();

    final String secureAddress = freeAddress();
    final Path certificate;
    final TestBroker broker;
    final Admin admin;

    SecureKafka(Path folder, JsonNode kafka) throws IOException {
        Path keys = folder.resolve("broker.p12");
        certificate = folder.resolve("ca.crt");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "SAN=ip:127.0.0.1");
        Files.writeString(certificate, keytool(keys, "-exportcert", "-rfc"));

        String controller = freeAddress();
        Map<String, String> settings = forOneBroker(kafka.requiredAt("/spec/kafka/config"));
        settings.put(
                "listeners", "CLIENT://" + openAddress + ",SECURE://" + secureAddress + ",CONTROLLER://" + controller);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,SECURE:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("ssl.keystore.location", keys.toString());
        settings.put("ssl.keystore.password", PASSWORD);
        settings.put("sasl.enabled.mechanisms", "SCRAM-SHA-512");
        settings.put("listener.name.secure.scram-sha-512.sasl.jaas.config", SCRAM + ";");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:ANONYMOUS");
        broker = TestBroker.start(settings);
        admin = Admin.create(Map.of("bootstrap.servers", openAddress));
    }

    /** Makes the user with the rights of a KafkaUser's list, and returns its {@code sasl.jaas.config}. */
    String addUser(String name, JsonNode acls) throws ExecutionException, InterruptedException {
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(name, scram, PASSWORD)))
                .all()
                .get();
        List<AclBinding> bindings = new ArrayList<>();
        for (JsonNode acl : acls) {
            ResourcePattern resource = new ResourcePattern(
                    SecurityUtils.resourceType(acl.at("/resource/type").asText()),
                    acl.at("/resource/name").asText(),
                    acl.at("/resource/patternType").asText().equals("prefix")
                            ? PatternType.PREFIXED
                            : PatternType.LITERAL);
            for (String operation : Tools.texts(acl.path("operations"))) {
                bindings.add(new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:" + name, "*", SecurityUtils.operation(operation), AclPermissionType.ALLOW)));
            }
        }
        admin.createAcls(bindings).all().get();
        patiently("the rights of " + name)
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(bindings));
        return SCRAM + " username=\"" + name + "\" password=\"" + PASSWORD + "\";";
    }

    void addTopics(List<JsonNode> kafkaTopics) throws ExecutionException, InterruptedException {
        admin.createTopics(kafkaTopics.stream()
                        .map(topic -> new NewTopic(
                                        topic.at("/metadata/name").asText(),
                                        topic.at("/spec/partitions").asInt(),
                                        (short) 1)
                                .configs(forOneBroker(topic.at("/spec/config"))))
                        .toList())
                .all()
                .get();
    }

    /** The settings, less those on replicas. */
    static Map<String, String> forOneBroker(JsonNode config) {
        Map<String, String> settings = new HashMap<>();
        config.forEachEntry((name, value) -> settings.put(name, value.asText()));
        settings.keySet().removeAll(List.of("default.replication.factor", "min.insync.replicas"));
        return settings;
    }

    private static String keytool(Path keys, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of(arguments));
        command.addAll(List.of("-keystore", keys.toString(), "-storepass", PASSWORD));
        return Tools.run(command.toArray(String[]::new));
    }

    private static String freeAddress() {
        return "127.0.0.1:" + ScskProcess.freePort();
    }

    @Override
    public void close() {
        admin.close();
        broker.close();
    }
}
