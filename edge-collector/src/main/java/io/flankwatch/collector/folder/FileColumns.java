package io.flankwatch.collector.folder;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import io.flankwatch.files.table.ColumnMap;
import io.flankwatch.files.table.Input;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a section says of the columns of its files, as {@code --map} and {@code --rate} do. */
public record FileColumns(ColumnMap map, @Nullable Double rateHz) {
    public static FileColumns read(Settings in) {
        List<String> pairs = in.has("map")
                ? in.section(
                        "map",
                        map -> map.names().stream()
                                .map(heading -> heading + "=" + map.text(heading))
                                .toList())
                : List.of();
        ColumnMap map;
        try {
            map = ColumnMap.parse(pairs);
        } catch (BadInputException e) {
            throw in.mistake("map", inSettings(e));
        }
        return new FileColumns(map, in.has("rate_hz") ? Context.within(in, "rate_hz", 0, 1e-4, 2e6) : null);
    }

    /** The readers name the options of a command as the cure. */
    public static String inSettings(BadInputException refusal) {
        return String.valueOf(refusal.getMessage())
                .replaceAll("--map ('?)([^\\s=']+)=(\\w+)'?", "map: {$1$2$1: $3}")
                .replace("--map", "map")
                .replace("--rate", "rate_hz");
    }

    public Input recording(Path file) {
        return readings(file).atRate(rateHz);
    }

    public Input readings(Path file) {
        return Input.of(file).with(map);
    }
}
