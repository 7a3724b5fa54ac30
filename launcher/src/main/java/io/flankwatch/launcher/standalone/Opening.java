package io.flankwatch.launcher.standalone;

import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.tls.Authority;
import io.flankwatch.launcher.tls.CertificateFiles;
import io.flankwatch.launcher.tls.Identity;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.catalina.connector.Connector;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;

/** How a standalone system faces other computers: TLS on every port, and a login on the broker. */
record Opening(Identity identity) {
    /** The certificate that clients must trust. */
    static final String CA_FILE = "ca.pem";

    private static final String AUTHORITY_FILE = "tls-authority.pem";
    private static final String SERVER_FILE = "tls-server.pem";
    private static final int LONGEST_PEM = 100_000;

    static Opening of(ServeOptions options, DataFolder data, Instant now) {
        Identity identity = options.certificate == null
                ? generated(options.names, data, now)
                : CertificateFiles.read(
                        options.certificate,
                        options.key,
                        System.getenv(CertificateFiles.PASSWORD_VARIABLE),
                        options.names,
                        now);
        data.writePrivate(CA_FILE, identity.anchorPem().strip());
        return new Opening(identity);
    }

    private static Identity generated(List<String> names, DataFolder data, Instant now) {
        Authority authority = new Authority(stored(data, AUTHORITY_FILE)
                .orElseGet(
                        () -> store(data, AUTHORITY_FILE, Authority.create(now).identity())));
        return stored(data, SERVER_FILE)
                .filter(server -> authority.stillServes(server, names, now))
                .orElseGet(() -> store(data, SERVER_FILE, authority.issue(names, now)));
    }

    private static Optional<Identity> stored(DataFolder data, String name) {
        return Optional.of(data.resolve(name))
                .filter(Files::exists)
                .map(file -> Identity.parse(file.toString(), TextFile.read(file, LONGEST_PEM)));
    }

    private static Identity store(DataFolder data, String name, Identity identity) {
        data.writePrivate(name, identity.pem().strip());
        return identity;
    }

    /** Beside the loopback listeners, whose callers have no name and may do all, one where a login may do what its ACL says. */
    Map<String, String> brokerSettings() {
        return Map.of(
                "listener.security.protocol.map",
                "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,COLLECTORS:SASL_SSL",
                "listener.name.collectors.sasl.enabled.mechanisms",
                CollectorLogins.MECHANISM.mechanismName(),
                "listener.name.collectors.scram-sha-512.sasl.jaas.config",
                ScramLoginModule.class.getName() + " required;",
                "listener.name.collectors.ssl.keystore.type",
                "PEM",
                "listener.name.collectors.ssl.keystore.key",
                identity.keyPem(),
                "listener.name.collectors.ssl.keystore.certificate.chain",
                identity.chainPem(),
                "authorizer.class.name",
                StandardAuthorizer.class.getName(),
                "super.users",
                "User:ANONYMOUS");
    }

    /** Puts a service's port under TLS. The parts of this process reach it on a second, plain port, on loopback alone. */
    SpringApplicationBuilder secure(SpringApplicationBuilder application, Map<String, Object> settings, int innerPort) {
        settings.put("server.ssl.enabled", true);
        settings.put("server.ssl.certificate", identity.chainPem());
        settings.put("server.ssl.certificate-private-key", identity.keyPem());
        return application.initializers(
                context -> context.getBeanFactory().registerSingleton("innerPort", new InnerPort(innerPort)));
    }

    private record InnerPort(int port) implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
        @Override
        public void customize(TomcatServletWebServerFactory factory) {
            Connector connector = new Connector();
            connector.setPort(port);
            connector.setProperty("address", Ports.LOOPBACK);
            // As on the main port: the dashboard must see the refusal of a body that it is still sending.
            connector.setProperty("maxSwallowSize", "-1");
            factory.addAdditionalConnectors(connector);
        }
    }
}
