package io.flankwatch.collector.spool;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;

/**
 * Where the brokers are, and how to be let in.
 *
 * @param security a Kafka client's settings for TLS and SASL, whose secrets do not show when printed
 */
public record KafkaAccess(String brokers, Map<String, Object> security) {
    private static final int LONGEST_PEM = 1_000_000;
    private static final int USUAL_PORT = 9092;
    private static final Pattern BROKER = Pattern.compile("(?:\\w+://)?([\\w.%-]+|\\[[\\w:.%]+])(?::(\\d{1,5}))?");

    /** Reads {@code kafka} of the top level: the brokers, or a section. */
    public static KafkaAccess read(Settings top, Context context) {
        return top.isSection("kafka")
                ? top.section("kafka", in -> new KafkaAccess(brokers(in, "brokers"), security(in, context)))
                : new KafkaAccess(brokers(top, "kafka"), Map.of());
    }

    private static String brokers(Settings in, String key) {
        List<String> brokers = new ArrayList<>();
        for (String given : in.text(key).replaceFirst(",$", "").split(",", -1)) {
            Matcher broker = BROKER.matcher(given.strip());
            int port = !broker.matches() ? 0 : broker.group(2) == null ? USUAL_PORT : Integer.parseInt(broker.group(2));
            if (port < 1 || port > 65_535) {
                throw in.mistake(key, key + " must be HOST:PORT, or several with commas between, such as kafka-1:9092");
            }
            brokers.add(broker.group(1) + ":" + port);
        }
        return String.join(",", brokers);
    }

    private static Map<String, Object> security(Settings in, Context context) {
        Map<String, Object> settings = new HashMap<>();
        trust(in, context, settings);
        boolean hasCertificates = !settings.isEmpty();
        boolean signsIn = login(in, context, settings);
        boolean tls = in.flag("tls", hasCertificates || signsIn);
        if (hasCertificates && !tls) {
            throw in.mistake("tls", "certificates are of no use with tls off");
        }
        if (tls || signsIn) {
            settings.put(
                    CommonClientConfigs.SECURITY_PROTOCOL_CONFIG,
                    (signsIn ? "SASL_" : "") + (tls ? "SSL" : "PLAINTEXT"));
        }
        return Map.copyOf(settings);
    }

    private static void trust(Settings in, Context context, Map<String, Object> settings) {
        if (in.has("ca")) {
            settings.put(SslConfigs.SSL_TRUSTSTORE_TYPE_CONFIG, "PEM");
            settings.put(SslConfigs.SSL_TRUSTSTORE_CERTIFICATES_CONFIG, certificates(in, context, "ca"));
        }
        String keyPassword = context.secret(in, "key_password");
        if (in.has("certificate") != in.has("key")) {
            throw in.mistake(in.has("key") ? "key" : "certificate", "certificate and key go together");
        }
        if (in.has("key")) {
            String key = pem(in, context, "key");
            if (!key.contains(keyPassword == null ? "BEGIN PRIVATE KEY" : "BEGIN ENCRYPTED PRIVATE KEY")) {
                throw in.mistake(
                        "key",
                        "key must be PKCS #8 in PEM, with key_password if it is encrypted; convert it with: openssl pkcs8 -topk8 -nocrypt");
            }
            settings.put(SslConfigs.SSL_KEYSTORE_TYPE_CONFIG, "PEM");
            settings.put(SslConfigs.SSL_KEYSTORE_CERTIFICATE_CHAIN_CONFIG, certificates(in, context, "certificate"));
            settings.put(SslConfigs.SSL_KEYSTORE_KEY_CONFIG, new Password(key));
            if (keyPassword != null) {
                settings.put(SslConfigs.SSL_KEY_PASSWORD_CONFIG, new Password(keyPassword));
            }
        }
    }

    private static boolean login(Settings in, Context context, Map<String, Object> settings) {
        String password = context.secret(in, "password");
        String mechanism = Context.choice(in, "mechanism", "scram-sha-512", "scram-sha-256", "plain");
        if (in.has("user") == (password == null)) {
            throw in.mistake("user", "user goes with one of password, password_env and password_file");
        }
        if (password == null) {
            return false;
        }
        Class<?> module = mechanism.equals("plain") ? PlainLoginModule.class : ScramLoginModule.class;
        settings.put(SaslConfigs.SASL_MECHANISM, mechanism.toUpperCase(Locale.ROOT));
        settings.put(
                SaslConfigs.SASL_JAAS_CONFIG,
                new Password(module.getName() + " required username=" + quoted(in.text("user")) + " password="
                        + quoted(password) + ";"));
        return true;
    }

    /** JAAS takes a text as a Java literal. */
    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }

    private static Password certificates(Settings in, Context context, String key) {
        String pem = pem(in, context, key);
        try {
            if (CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8)))
                    .isEmpty()) {
                throw new CertificateException();
            }
        } catch (CertificateException e) {
            throw in.mistake(
                    key, key + " must be a file of certificates in PEM, which begin -----BEGIN CERTIFICATE-----");
        }
        return new Password(pem);
    }

    private static String pem(Settings in, Context context, String key) {
        try {
            return TextFile.read(context.path(in, key), LONGEST_PEM);
        } catch (BadInputException e) {
            throw in.mistake(key, e.getMessage() + "; " + key + " must be a PEM file");
        }
    }
}
