package io.flankwatch.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ExampleTest {
    @Test
    void theExampleRunsOnThisLibraryAndItsOwnDependencies() throws Exception {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "../examples/wear-core/src/main/java/example/Example.java")
                .redirectErrorStream(true)
                .start();
        String output = new String(java.getInputStream().readAllBytes(), UTF_8);

        assertThat(java.waitFor()).as(output).isZero();
        Matcher wear =
                Pattern.compile("wear, mm: .*low=([\\d.]+), high=([\\d.]+)").matcher(output);
        assertThat(wear.find()).as(output).isTrue();
        // Force and readings both lie on straight lines, which lead to 0.2 mm.
        assertThat(0.2).isBetween(Double.valueOf(wear.group(1)), Double.valueOf(wear.group(2)));
    }
}
