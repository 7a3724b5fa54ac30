package io.flankwatch.collector.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** An MQTT broker, spoken to in version 3.1.1, which all of them know. */
final class Broker {
    private static final int PATIENCE_SECONDS = 5;
    private static final int KEEP_ALIVE_SECONDS = 2;
    private static final int WAIT_MS = 250;
    private static final int MOST_BYTES = 1 << 20;

    private final Endpoint endpoint;
    private final @Nullable String username;
    private final @Nullable String password;
    private final @Nullable TrustManagerFactory authorities;

    record Message(String topic, ByteString payload, boolean retained) {}

    Broker(Settings in, Context context) {
        endpoint = Endpoint.url(in, "broker", Map.of("mqtt", 1883, "mqtts", 8883));
        username = in.has("username") ? in.text("username") : null;
        password = context.secret(in, "password");
        if (password != null && username == null) {
            throw in.mistake("broker", "a password needs a username");
        }
        if (in.has("ca_file") && !endpoint.scheme().equals("mqtts")) {
            throw in.mistake("ca_file", "ca_file needs a broker that starts with mqtts://");
        }
        authorities = in.has("ca_file") ? authorities(in, context.path(in, "ca_file")) : null;
    }

    private static TrustManagerFactory authorities(Settings in, Path file) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory;
        } catch (IOException e) {
            throw in.mistake(
                    "ca_file", String.valueOf(TextFile.unusable(file, e).getMessage()));
        } catch (GeneralSecurityException e) {
            throw in.mistake("ca_file", file + ": not a certificate in PEM or DER");
        }
    }

    /** The feed closes it. */
    Connection subscribe(Feed feed, Collection<String> filters) throws IOException {
        // Brokers need not accept an id of more than 23 characters.
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier("flankwatch" + UUID.randomUUID().toString().substring(24))
                .transportConfig()
                .serverHost(endpoint.host())
                .serverPort(endpoint.port())
                .socketConnectTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .mqttConnectTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .sslConfig(
                        endpoint.scheme().equals("mqtts")
                                ? MqttClientSslConfig.builder()
                                        .trustManagerFactory(authorities)
                                        .build()
                                : null)
                .applyTransportConfig();
        if (username != null) {
            builder = builder.simpleAuth()
                    .username(username)
                    .password(requireNonNullElse(password, "").getBytes(UTF_8))
                    .applySimpleAuth();
        }
        Mqtt3BlockingClient client = builder.buildBlocking();
        try {
            Connection connection =
                    new Connection(client, feed.own(client.publishes(MqttGlobalPublishFilter.ALL)), feed);
            // A connection that is made after the run has ended is closed by this as well.
            var connected =
                    client.toAsync().connectWith().keepAlive(KEEP_ALIVE_SECONDS).send();
            feed.<AutoCloseable>own(() -> {
                var unused = connected.thenCompose(ack -> client.toAsync().disconnect());
            });
            connected.get();
            for (String filter : filters) {
                client.subscribeWith()
                        .topicFilter(filter)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .send();
            }
            return connection;
        } catch (ExecutionException | RuntimeException e) {
            String message = UnavailableException.rootMessage(e);
            if (message.contains("certification path")) {
                throw new IOException(
                        endpoint.hostAndPort()
                                + ": the broker's certificate is not trusted; name its authority in ca_file",
                        e);
            }
            throw message.contains("NOT_AUTHORIZED") || message.contains("BAD_USER_NAME")
                    ? new IOException(endpoint.hostAndPort() + ": the broker refuses this username and password", e)
                    : endpoint.failed(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    final class Connection {
        private final Mqtt3BlockingClient client;
        private final Mqtt3BlockingClient.Mqtt3Publishes publishes;
        private final Feed feed;

        private Connection(Mqtt3BlockingClient client, Mqtt3BlockingClient.Mqtt3Publishes publishes, Feed feed) {
            this.client = client;
            this.publishes = publishes;
            this.feed = feed;
        }

        /** Empty if none comes within a moment. */
        Optional<Message> receive() throws IOException, InterruptedException {
            Optional<Mqtt3Publish> publish;
            try {
                publish = publishes.receive(WAIT_MS, TimeUnit.MILLISECONDS);
            } catch (RuntimeException e) {
                throw endpoint.failed(e);
            }
            if (publish.flatMap(Mqtt3Publish::getPayload)
                    .filter(payload -> payload.remaining() > MOST_BYTES)
                    .isPresent()) {
                feed.note("a message of more than 1 MB is left out");
                return Optional.empty();
            }
            return publish.map(one -> new Message(
                    one.getTopic().toString(), ByteString.copyFrom(one.getPayloadAsBytes()), one.isRetain()));
        }

        void publish(String topic, byte[] payload) {
            client.publishWith().topic(topic).payload(payload).send();
        }
    }
}
