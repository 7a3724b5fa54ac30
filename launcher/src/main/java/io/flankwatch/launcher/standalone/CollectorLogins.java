package io.flankwatch.launcher.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialDeletion;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** The collectors' logins, which the broker keeps, salted. Each may write reports, and do nothing else. */
final class CollectorLogins implements AutoCloseable {
    static final ScramMechanism MECHANISM = ScramMechanism.SCRAM_SHA_512;

    /** It also keeps a machine from being named as the broker's super user. */
    private static final String PREFIX = "collector-";

    private static final int ITERATIONS = 8192;

    private final Admin admin;

    CollectorLogins(String broker) {
        admin = Admin.create(Map.of("bootstrap.servers", broker));
    }

    /** Kafka's SCRAM takes only ASCII. */
    static String user(String machine) {
        return PREFIX + URLEncoder.encode(machine, UTF_8);
    }

    List<String> machines() throws InterruptedException {
        return done(admin.describeUserScramCredentials().users()).stream()
                .filter(user -> user.startsWith(PREFIX))
                .map(user -> URLDecoder.decode(user.substring(PREFIX.length()), UTF_8))
                .sorted()
                .toList();
    }

    /** Replaces any password that the machine had. */
    void issue(String machine, String password) throws InterruptedException {
        done(admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                        user(machine), new ScramCredentialInfo(MECHANISM, ITERATIONS), password)))
                .all());
        done(admin.createAcls(List.of(right(machine))).all());
    }

    /** A connection outlasts its password, so the right goes first. */
    void revoke(String machine) throws InterruptedException {
        done(admin.deleteAcls(List.of(right(machine).toFilter())).all());
        done(admin.alterUserScramCredentials(List.of(new UserScramCredentialDeletion(user(machine), MECHANISM)))
                .all());
    }

    private static AclBinding right(String machine) {
        return new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, Topic.FRAMES.name(), PatternType.LITERAL),
                new AccessControlEntry("User:" + user(machine), "*", AclOperation.WRITE, AclPermissionType.ALLOW));
    }

    private static <T> T done(KafkaFuture<T> answer) throws InterruptedException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new UnavailableException("the broker did not do it: " + UnavailableException.rootMessage(e), e);
        }
    }

    @Override
    public void close() {
        admin.close();
    }
}
