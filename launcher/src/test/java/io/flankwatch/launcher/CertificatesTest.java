package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.core.BadInputException;
import io.flankwatch.launcher.tls.Authority;
import io.flankwatch.launcher.tls.CertificateFiles;
import io.flankwatch.launcher.tls.Identity;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plant's certificate in the forms that OpenSSL writes, and the one that a system makes for itself. */
class CertificatesTest {
    private static final List<String> HOSTS = List.of("wear.plant.example", "192.0.2.7");

    @TempDir
    static Path folder;

    private static Outcome openssl(String words) throws IOException {
        return Program.run(folder, Needs.program("openssl"), List.of(words.split(" ", -1)));
    }

    private static Identity read(String file, String key, String password) {
        return CertificateFiles.read(
                folder.resolve(file), key == null ? null : folder.resolve(key), password, HOSTS, Instant.now());
    }

    @BeforeAll
    static void issue() throws IOException {
        for (String call : List.of(
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Plant -keyout ca.key -out ca.pem",
                "req -x509 -newkey rsa:2048 -nodes -subj /CN=Wear -CA ca.pem -CAkey ca.key -keyout key.pem -out cert.pem -addext subjectAltName=DNS:*.plant.example,IP:192.0.2.7",
                "x509 -in cert.pem -outform der -out cert.der",
                "crl2pkcs7 -nocrl -certfile ca.pem -certfile cert.pem -out chain.p7b",
                "rsa -in key.pem -traditional -out old.key",
                "pkcs8 -topk8 -in key.pem -passout pass:word -out locked.key",
                "pkcs12 -export -in cert.pem -inkey key.pem -certfile ca.pem -passout pass:word -out all.pfx")) {
            openssl(call).succeeded();
        }
        String all = Files.readString(folder.resolve("ca.pem"))
                + Files.readString(folder.resolve("key.pem"))
                + Files.readString(folder.resolve("cert.pem"));
        Files.writeString(
                folder.resolve("mailed.txt"),
                ("Here it is:\n" + all).replace("\n", " \r\n  "),
                StandardCharsets.UTF_16);
    }

    @ParameterizedTest
    @CsvSource({
        "cert.pem, key.pem, , 1",
        "cert.der, old.key, , 1",
        "chain.p7b, locked.key, word, 2",
        "all.pfx, , word, 2",
        "mailed.txt, , , 2"
    })
    void everyFormGivesTheSameIdentity(String file, String key, String password, int links) throws IOException {
        Identity identity = read(file, key, password);

        assertThat(identity.pem())
                .startsWith(Files.readString(folder.resolve("key.pem")) + Files.readString(folder.resolve("cert.pem")));
        assertThat(identity.chain()).hasSize(links);
    }

    @ParameterizedTest
    @CsvSource({
        "cert.pem, , no private key",
        "cert.pem, ca.key, belongs to no certificate",
        "cert.pem, locked.key, FLANKWATCH_KEY_PASSWORD",
        "all.pfx, , FLANKWATCH_KEY_PASSWORD",
        "key.pem, , no certificate",
        "ca.pem, ca.key, not made out to wear.plant.example"
    })
    void whatClientsWouldRejectIsRefusedAtTheStart(String file, String key, String cause) {
        assertThatThrownBy(() -> read(file, key, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anExpiredCertificateIsRefused() {
        assertThatThrownBy(() -> CertificateFiles.read(
                        folder.resolve("mailed.txt"),
                        null,
                        null,
                        HOSTS,
                        Instant.now().plus(Duration.ofDays(31))))
                .hasMessageContaining("valid only from");
    }

    @Test
    void opensslAcceptsASystemsOwnCertificateWhichIsRenewedAtHalfItsLife() throws IOException {
        Instant now = Instant.now();
        Authority authority = Authority.create(now);
        Identity server = Identity.parse("stored", authority.issue(HOSTS, now).pem());
        Files.writeString(folder.resolve("own-ca.pem"), server.anchorPem());
        Files.writeString(folder.resolve("own.pem"), server.chainPem());

        openssl(
                        "verify -x509_strict -purpose sslserver -verify_hostname wear.plant.example -verify_ip 192.0.2.7 -CAfile own-ca.pem own.pem")
                .succeeded();
        assertThat(authority.stillServes(server, HOSTS, now.plus(Duration.ofDays(400))))
                .isTrue();
        assertThat(authority.stillServes(server, HOSTS, now.plus(Duration.ofDays(420))))
                .isFalse();
        assertThat(authority.stillServes(server, List.of("other.plant.example", "192.0.2.7"), now))
                .isFalse();
    }

    @Test
    void aSystemIsOpenedOnlyUnderANameThatClientsCanUse() {
        Path data = folder.resolve("data");
        Outcome.of("serve", "--data", data, "--open", "https://wear.plant.example")
                .refusedWith("--open takes the host name");
        Outcome.of("serve", "--data", data, "--open", "0.0.0.0").refusedWith("--open takes the host name");
        Outcome.of("serve", "--data", data, "--certificate", "cert.pem").refusedWith("go with --open");
    }
}
