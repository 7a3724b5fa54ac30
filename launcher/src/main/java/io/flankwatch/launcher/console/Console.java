package io.flankwatch.launcher.console;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** A command's standard streams: results go to the first, and all else to the second. */
@Command
public final class Console {
    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.@Nullable CommandSpec spec;

    public PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    public PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    /** Prints each remark once, however many files give cause for it. */
    public Findings findings() {
        Set<String> said = new HashSet<>();
        return new Findings(remark -> {
            if (said.add(remark)) {
                note(remark);
            }
        });
    }

    public void note(String remark) {
        err().println("note: " + remark.replaceAll("\\p{Cc}+", " "));
    }

    /** Builds a value from options, and reports one that is out of range as the user's mistake. */
    public static <T> T checked(Supplier<T> fromOptions) {
        try {
            return fromOptions.get();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
