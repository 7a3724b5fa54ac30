package io.flankwatch.launcher.standalone;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Names;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.console.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lets collectors on other computers in, and shuts them out. */
@Command(
        name = "credentials",
        description = "Issues, lists and revokes the logins of collectors, on a running serve --open.",
        customSynopsis = {
            "flankwatch credentials issue MACHINE [--data DIR] [--out FOLDER]",
            "   or: flankwatch credentials revoke MACHINE [--data DIR]",
            "   or: flankwatch credentials list [--data DIR]"
        },
        sortOptions = false)
public final class CredentialsCommand implements Callable<Integer> {
    private static final String PASSWORD_FILE = "kafka.password";
    private static final String CONFIG_FILE = "collector.yaml";

    @Mixin
    private Console console = new Console();

    @Parameters(index = "0", paramLabel = "ACTION", description = "issue, revoke or list.")
    private String action = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "MACHINE", description = "The machine's name.")
    private @Nullable String machine;

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder. Default: ${DEFAULT-VALUE}.")
    private Path data = Path.of("flankwatch-data");

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "For the collector's files. Default: collector-MACHINE.")
    private @Nullable Path out;

    @Override
    public Integer call() throws InterruptedException {
        Logs.quiet();
        if (!List.of("issue", "revoke", "list").contains(action)
                || action.equals("list") != (machine == null)
                || (out != null && !action.equals("issue"))) {
            throw new BadInputException(
                    "credentials takes issue MACHINE, revoke MACHINE or list (see flankwatch credentials --help)");
        }
        String name = machine;
        if (name != null) {
            Console.checked(() -> Names.require("the machine's name", name));
        }
        String broker = DataFolder.runningBroker(data);
        String address = DataFolder.openBroker(data);
        try (CollectorLogins logins = new CollectorLogins(broker)) {
            if (name == null) {
                logins.machines().forEach(console.out()::println);
            } else if (action.equals("issue")) {
                issue(logins, name, address);
            } else if (logins.machines().contains(name)) {
                logins.revoke(name);
                console.err().println(name + " can send no more.");
            } else {
                throw new BadInputException(name + " has no credentials; see flankwatch credentials list");
            }
        }
        return 0;
    }

    /** The files come first, so that a folder that cannot be written costs no collector its password. */
    private void issue(CollectorLogins logins, String name, String address) throws InterruptedException {
        Path folder = out == null ? Path.of("collector-" + name) : out;
        String password = DataFolder.newSecret();
        String config = """
                format: 1
                machine: "%s"
                kafka:
                  brokers: "%s"
                  ca: %s
                  user: "%s"
                  password_file: %s
                """.formatted(name, address, Opening.CA_FILE, CollectorLogins.user(name), PASSWORD_FILE);
        boolean hadConfig = Files.exists(folder.resolve(CONFIG_FILE));
        if (hadConfig
                && !TextFile.read(folder.resolve(CONFIG_FILE), Settings.MOST_CHARACTERS)
                        .matches("(?s).*" + Pattern.quote(CollectorLogins.user(name)) + "([\"'\\s].*)?")) {
            throw new BadInputException(folder + ": this folder is another collector's; choose a new one with --out");
        }
        try {
            if (Files.isRegularFile(folder)) {
                throw new BadInputException(folder + ": this is a file, not a folder");
            }
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw TextFile.unusable(folder, e);
        }
        TextFile.write(
                folder.resolve(Opening.CA_FILE),
                TextFile.read(data.resolve(Opening.CA_FILE), Settings.MOST_CHARACTERS));
        if (!hadConfig) {
            TextFile.write(folder.resolve(CONFIG_FILE), config);
        }
        DataFolder.writePrivate(folder.resolve(PASSWORD_FILE), password);
        boolean replaces = logins.machines().contains(name);
        logins.issue(name, password);
        console.out().print(config);
        console.err()
                .println("Copy the folder " + folder + " to the collector's computer"
                        + (hadConfig
                                ? "; its " + CONFIG_FILE + " is left as it was."
                                : ", and add the machine's sources to " + CONFIG_FILE + ".")
                        + (replaces ? " The old password no longer signs in." : ""));
    }
}
