package io.flankwatch.launcher.console;

import io.flankwatch.files.table.ColumnMap;
import io.flankwatch.files.table.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a file's headings do not. */
public final class ColumnOptions {
    @Option(
            names = "--map",
            paramLabel = "HEADING=NAME",
            description =
                    "Says what a column is, such as Fz=force_cutting_n, 'ch1=Fc [kN]' or Mz=ignore. May be repeated.")
    private List<String> map = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "HZ", description = "The rows in a second, for a recording with no times.")
    private @Nullable Double rateHz;

    public Input recording(Path file) {
        return readings(file).atRate(rateHz);
    }

    public Input readings(Path file) {
        return Input.of(file).with(ColumnMap.parse(map));
    }
}
