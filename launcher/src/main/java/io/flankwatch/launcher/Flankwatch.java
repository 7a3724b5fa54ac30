package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.launcher.backup.BackupCommand;
import io.flankwatch.launcher.backup.RestoreCommand;
import io.flankwatch.launcher.bench.BenchCommand;
import io.flankwatch.launcher.inspect.InspectCommand;
import io.flankwatch.launcher.lives.EvaluateCommand;
import io.flankwatch.launcher.lives.LearnCommand;
import io.flankwatch.launcher.lives.ReplayCommand;
import io.flankwatch.launcher.standalone.CollectCommand;
import io.flankwatch.launcher.standalone.CredentialsCommand;
import io.flankwatch.launcher.standalone.DemoCommand;
import io.flankwatch.launcher.standalone.ServeCommand;
import io.flankwatch.launcher.vision.MeasureCommand;
import io.flankwatch.launcher.vision.TeachCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Picks the command, and turns what goes wrong into one line and an exit code. */
@Command(
        name = "flankwatch",
        description = "Tool-wear monitor for CNC lathes.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Flankwatch.Version.class,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            CredentialsCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            CollectCommand.class,
            LearnCommand.class,
            ReplayCommand.class,
            EvaluateCommand.class,
            InspectCommand.class,
            TeachCommand.class,
            MeasureCommand.class,
            BenchCommand.class
        })
public final class Flankwatch {
    private static final int BAD_INPUT = 2;
    private static final int FAILURE = 1;

    private Flankwatch() {}

    public static void main(String[] args) {
        // Unlike System.out, the bare descriptor reports a full disk or a closed pipe to the writer above it.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
        System.exit(run(out, new PrintWriter(System.err, true, UTF_8), args));
    }

    /** Returns the exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine command = new CommandLine(new Flankwatch())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(Double.class, Flankwatch::number)
                .setParameterExceptionHandler((e, given) -> {
                    String name = e.getCommandLine().getCommandSpec().qualifiedName();
                    return say(err, e.getMessage() + " (see " + name + " --help)", BAD_INPUT);
                })
                .setExecutionExceptionHandler((e, failed, parsed) -> {
                    out.flush();
                    if (e instanceof BadInputException) {
                        return say(err, e.getMessage(), BAD_INPUT);
                    }
                    if (e instanceof UnavailableException) {
                        return say(err, e.getMessage(), FAILURE);
                    }
                    e.printStackTrace(err);
                    return FAILURE;
                });
        if (args.length == 0) {
            command.usage(err);
            return BAD_INPUT;
        }
        int code = command.execute(args);
        return out.checkError() && code == 0
                ? say(err, "standard output was closed, or its disk is full", FAILURE)
                : code;
    }

    private static Double number(String text) {
        if (!text.matches("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?")) {
            throw new CommandLine.TypeConversionException(BadInputException.quote(text) + " is not a number");
        }
        return Double.valueOf(text.replace(',', '.'));
    }

    private static int say(PrintWriter err, @Nullable String message, int code) {
        err.println("flankwatch: " + String.valueOf(message).replaceAll("\\p{Cc}+", " "));
        return code;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"flankwatch " + Flankwatch.class.getPackage().getImplementationVersion()};
        }
    }
}
