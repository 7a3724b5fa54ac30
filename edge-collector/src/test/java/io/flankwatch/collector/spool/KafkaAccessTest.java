package io.flankwatch.collector.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.files.Findings;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.JaasContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaAccessTest {
    @TempDir
    Path folder;

    @Test
    void aLoginTurnsTlsOnReachesKafkaAsItWasTypedAndIsNeverPrinted() throws IOException {
        String password = "a \"b\" \\c; debug=true";
        Files.writeString(folder.resolve("secret"), password + "\r\n");
        KafkaAccess access = read("{brokers: 'a, b:9093', user: lathe, password_file: secret}");

        assertThat(access.brokers()).isEqualTo("a:9092,b:9093");
        assertThat(access.security())
                .containsEntry("security.protocol", "SASL_SSL")
                .containsEntry("sasl.mechanism", "SCRAM-SHA-512");
        AppConfigurationEntry login = JaasContext.loadClientContext(access.security())
                .configurationEntries()
                .get(0);
        assertThat(login.getOptions()).isEqualTo(Map.of("username", "lathe", "password", password));
        assertThat(access.toString()).doesNotContain("debug");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a:99999                                 | must be HOST:PORT
            {brokers: a, user: lathe}               | user goes with one of password
            {brokers: a, ca: absent.pem}            | no such file
            {brokers: a, ca: words.txt}             | a file of certificates in PEM
            {brokers: a, key: words.txt}            | certificate and key go together
            {brokers: a, key: words.txt, certificate: words.txt} | PKCS #8
            {brokers: a, mechanism: gssapi}         | must be one of scram-sha-512
            """)
    void aMistakeNamesItsLineAndCure(String kafka, String cure) throws IOException {
        Files.writeString(folder.resolve("words.txt"), "no certificate");
        assertThatThrownBy(() -> read(kafka)).hasMessageContainingAll("line 1", cure);
    }

    private KafkaAccess read(String kafka) {
        Context context =
                new Context(folder.resolve("lathe.yaml"), "lathe", new Findings(note -> {}), Clock.systemUTC());
        return Settings.parse("lathe.yaml", "kafka: " + kafka, in -> KafkaAccess.read(in, context));
    }
}
