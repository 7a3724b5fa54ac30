package io.flankwatch.launcher.standalone;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.TextFile;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The broker of a standalone system that may start later, or again. Asking takes no lock, which could keep it from starting. */
record AnnouncedBroker(Path data) implements Supplier<String> {
    @Override
    public String get() {
        try {
            return TextFile.read(data.resolve(DataFolder.BROKER_FILE), 1000).strip();
        } catch (BadInputException e) {
            throw new UnavailableException(
                    "No system is running on " + data + "; start one with: flankwatch serve --data " + data, e);
        }
    }
}
