package io.flankwatch.collector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.contract.Mutations;
import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.merge.SourceSetup;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The configurations in examples/collector and in the manual. They are only read: nothing connects. */
class ExamplesTest {
    private static final Path EXAMPLES = Needs.ROOT.resolve("examples/collector");

    private static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    private static CollectorConfig read(Path file) {
        return CollectorConfig.read(file, new Findings(note -> {}));
    }

    @Test
    void allLoadAndEveryDriverHasOne() throws IOException {
        assertThat(examples().stream()
                        .map(file -> read(file).source())
                        .flatMap(source ->
                                source instanceof DriverSource lathe ? lathe.sources().stream() : Stream.empty())
                        .map(SourceSetup::kind))
                .containsAll(Sections.DRIVERS.keySet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mtconnect", "opcua", "modbus", "mqtt", "sparkplug", "control-and-transducer"})
    void damageNeverHangsOrCrashesTheReaderAndIsPlacedInTheFile(String name, @TempDir Path folder) throws IOException {
        String settings = Files.readString(EXAMPLES.resolve(name + ".yaml")).replaceAll("(?m)(^| +)#.*", "");
        Path file = folder.resolve("lathe.yaml");
        Mutations.survive(settings.getBytes(UTF_8), 250, bytes -> {
            try {
                read(Files.write(file, bytes));
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith(file.toString());
                throw e;
            }
        });
    }
}
